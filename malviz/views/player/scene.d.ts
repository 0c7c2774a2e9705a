// The types that the player's modules share. Scene and its parts are those of views/scenes/scene.py.

type Point = { x: number; y: number };
type Pen = CanvasRenderingContext2D;
type Theme = { ink: string; paper: string; accent: string; font: string };

type Frame = {
  moves?: [number, number][];
  during?: [number, number];
  ride?: number;
  places?: number[];
};

type Scene = {
  token?: "van";
  trips?: [number, number, number, number][];
  items?: { text: string; colour: string; goal: number }[];
};
