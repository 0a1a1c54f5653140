namespace HotPot.Host.Matching.Errors;

/// <summary>Each camera's noise with its calibration as given, by which a camera at fault is told.</summary>
internal static class NoiseWithOffsets
{
    private const int LandmarksSampled = 3000;

    /// <summary>In pixels; NaN for a camera that is in no group.</summary>
    public static double[] Learn(CameraRig rig, List<RigFrame> frames)
    {
        var all = frames.SelectMany(frame => frame.Landmarks, (frame, landmark) => (frame.Views, landmark.Points));
        var sample = all.ToList().Spread(LandmarksSampled).ToList();
        double[] pixels = [];
        for (int round = 0; round < ErrorTuning.Rounds; round++)
        {
            double[] assumed = Completed(pixels, rig.Cameras.Count);
            var cameras = BackProjection.Of(rig, view => assumed[view]);
            Ray[] RaysOf(IReadOnlyList<CameraView> views, ReadOnlyMemory<int> points) =>
                [
                    .. rig
                        .InNameOrder.Where(view => points.Span[view] != Group.Unseen)
                        .Select(view => cameras[view].RayOf(views[view], points.Span[view])),
                ];
            var rays = sample.Select(own => RaysOf(own.Views, own.Points));
            double[] radians = CameraNoise.Improve(rays, [.. cameras.Select(camera => camera.Noise)], quantile: 0.5);
            pixels = [.. radians.Zip(rig.Cameras, (noise, camera) => noise * camera.FocalLength)];
        }

        return pixels;
    }

    /// <summary>A camera that was not measured counts as the worst. If none was, all are alike in pixels.</summary>
    public static double[] Completed(IReadOnlyList<double> noise, int views)
    {
        double worst = noise.Where(double.IsFinite).DefaultIfEmpty(ErrorTuning.UsualNoise).Max();
        double NoiseOf(int view) => view < noise.Count && double.IsFinite(noise[view]) ? noise[view] : worst;
        return [.. Enumerable.Range(0, views).Select(view => Math.Max(ErrorTuning.LeastNoise, NoiseOf(view)))];
    }
}
