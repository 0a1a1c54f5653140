// The everyday job. With your own files: Load("calibration.yml", "rgb.jsonl", "thermal/*.txt").
var run = Match(Sample);
Print(run);
Export(run, "matches.csv");
Export(run, "matches.png");
