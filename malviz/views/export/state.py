"""What a scene looks like after some of its frames."""

from collections.abc import Iterator

from malviz.views.scenes.scene import Frame, Scene, added_up


def nearest(scene: Scene, reel: int, step: int) -> tuple[int, int]:
    """A reel and a step that the scene has, since it may have changed after they were chosen."""
    return max(0, min(reel, len(scene["reels"]) - 1)), max(0, min(step, len(frames_of(scene, reel)) - 1))


def frames_of(scene: Scene, reel: int) -> list[Frame]:
    """The frames of the nearest reel, or the base alone if there is none."""
    reels = scene["reels"]
    return (reels and reels[max(0, min(reel, len(reels) - 1))]["frames"]) or [scene["base"]]


def states(scene: Scene, reel: int, steps: list[int]) -> Iterator[Frame]:
    """The frames at these steps, which rise, each with the lasting parts of all before it."""
    frames = frames_of(scene, reel)
    state, added = scene["base"], 0
    for step in steps:
        state = added_up([state, *frames[added : step + 1]])
        added = step + 1
        yield state
