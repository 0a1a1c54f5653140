// Helpers for scripts that work on any recording with a truth.

// The folder after --recording, or the sample.
Recording RecordingFromArgs()
{
    var recording = Arg("recording", "") is { Length: > 0 } folder ? Load(folder) : Sample;
    return recording.HasTruth
        ? recording
        : throw new InputException("the recording has no truth", "Put a truth.csv in its folder.");
}

// The triangulated true pairs, by their left point.
Dictionary<(Id Object, Id Point), Vec3> TruePositions(Scene scene)
{
    Dictionary<(Id, Id), Vec3> Rays(CameraView view) =>
        Enumerable.Range(0, view.Count).ToDictionary(k => (view.Objects[view.ObjectOf(k)].Id, view[k].Id), view.Ray);
    var left = Rays(scene.Left);
    var right = Rays(scene.Right);
    return scene
        .Truth.Where(pair =>
            left.ContainsKey((pair.LeftObject, pair.LeftPoint))
            && right.ContainsKey((pair.RightObject, pair.RightPoint))
        )
        .ToDictionary(
            pair => (pair.LeftObject, pair.LeftPoint),
            pair =>
                scene.Rig.Triangulate(
                    left[(pair.LeftObject, pair.LeftPoint)],
                    right[(pair.RightObject, pair.RightPoint)]
                )
        );
}

(double Near, double Far) TrueDepths(Recording recording)
{
    double[] depths =
    [
        .. recording
            .Scenes()
            .SelectMany(scene => TruePositions(scene).Values)
            .Select(point => point.Z)
            .Where(depth => depth > 0),
    ];
    return (depths.Min(), depths.Max());
}
