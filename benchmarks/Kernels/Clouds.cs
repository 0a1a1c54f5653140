namespace HotPot.Benchmarks;

internal static class Clouds
{
    /// <summary>The costs of a simulated cloud of the size of a face, seen with 0.3 px of noise.</summary>
    public static CostMatrix Costs(ICost cost, int count, params KeyValuePair<string, string>[] options)
    {
        var random = new Random(1);
        double Next(double reach) => reach * (2 * random.NextDouble() - 1);
        var camera = new Camera("camera", Mat3.FromRows(1000, 0, 500, 0, 1000, 400, 0, 0, 1));
        var rig = new StereoRig(camera, camera, new(Mat3.FromRodrigues(new(0, 0.1, 0)), new(-200, 0, 20)));
        Vec3[] points = [.. Enumerable.Range(0, count).Select(_ => new Vec3(Next(70), Next(90), 1500 + Next(40)))];
        CameraView View(Pose pose)
        {
            var pixels = points.Select(point => camera.Project(pose.Apply(point)));
            var noisy = pixels.Select((at, k) => new Landmark(k, at.X + Next(0.5), at.Y + Next(0.5)));
            return new(camera, [new(0, noisy.ToArray())]);
        }

        return cost.Prepare(rig, View(Pose.Identity), View(rig.LeftToRight), new(cost, options));
    }
}
