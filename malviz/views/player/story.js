// A scene's story, which tells in a few beats what reel 0 tells step by step.

/** The story's reel, or -1. @param {Reel[]} reels */
export function storyOf(reels) {
  return reels.findIndex(({ name }) => name === "Story");
}

/** The numbers of the reels as they are offered, with the story first. @param {Reel[]} reels */
export function reelsInOrder(reels) {
  const story = storyOf(reels);
  return [...reels.keys()].sort((a, b) => Number(b === story) - Number(a === story));
}

/**
 * The frame of another reel that shows the same moment, if one of the two is the story of the other.
 * @param {Reel[]} reels @param {number} from @param {number} index in that reel @param {number} to
 * @returns {number|undefined}
 */
export function sameMoment(reels, from, index, to) {
  const story = storyOf(reels);
  if (from === story && to === 0) return reels[story].frames[index]?.steps?.[0];
  if (from !== 0 || to !== story) return undefined;
  const beat = reels[story].frames.findIndex(({ steps }) => steps && steps[1] >= index);
  return beat < 0 ? undefined : beat;
}
