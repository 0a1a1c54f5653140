namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// Learns a <see cref="CrowdModel"/> by expectation maximisation. More noise lowers every group's odds, so it cannot
/// run away by admitting false ones.
/// </summary>
internal sealed class CrowdLearning
{
    private readonly CameraRig rig;
    private readonly List<IReadOnlyList<CameraView>> frames;
    private readonly CrowdMatching matching;

    public CrowdLearning(CameraRig rig, IReadOnlyList<IReadOnlyList<CameraView>> sample)
    {
        this.rig = rig;
        matching = new(rig);
        int usual = (int)sample.Average(views => views.Sum(view => view.Count));
        frames = [.. sample.Spread(Math.Max(1, Tuning.Crowds.PointsSampled / usual))];
    }

    public CrowdModel Learn()
    {
        var cameras = BackProjection.Of(rig, _ => Tuning.Groups.FirstNoise);
        var model = new CrowdModel(
            [.. cameras.Select(camera => WithNoise(camera, camera.Noise))],
            FirstVolume(cameras),
            Detection: 0.5,
            Clutter: 0.5
        );
        for (int round = 0; round < Tuning.Groups.MostRounds; round++)
        {
            var before = model;
            model = Refitted(model);
            bool Stays(double now, double then) => Math.Abs(now / then - 1) < Tuning.Groups.Convergence;
            if (
                Stays(model.Clutter, before.Clutter)
                && model.Cameras.Zip(before.Cameras).All(own => Stays(own.First.Noise, own.Second.Noise))
            )
                break;
        }

        return model;
    }

    private BackProjection WithNoise(BackProjection camera, double noise)
    {
        var seen = frames.Select(views => views[camera.View]).Where(view => view.Count > 0);
        double most = Tuning.Crowds.MostNoise / Math.Sqrt(seen.Select(PointGrid.DensityOf).DefaultIfEmpty(1).Max());
        return camera with { Noise = Math.Min(most, Math.Max(noise, Tolerances.Exact * most)) };
    }

    // A ball where the cameras' mean rays meet, as wide as the widest of them sees it.
    private Volume FirstVolume(BackProjection[] cameras)
    {
        List<Ray> middles = [];
        List<double> radii = [];
        foreach (var camera in cameras)
        {
            var own = frames.Select(views => views[camera.View]);
            var directions = own.SelectMany(view =>
                    Enumerable.Range(0, view.Count).Select(point => camera.DirectionOf(view, point))
                )
                .ToList();
            if (directions.Count == 0)
                continue;
            var mean = directions.Aggregate((sum, direction) => sum + direction).Normalized();
            middles.Add(new(camera.View, camera.Origin, mean, camera.Noise));
            radii.Add(Math.Sqrt(directions.Average(direction => (direction - mean).Dot(direction - mean))));
        }

        var centre = Triangulation.Unweighted([.. middles]).Point;
        double radius = middles.Zip(radii, (ray, own) => own * (centre - ray.Origin).Length).Max();
        return new(centre, Mat3.Identity.Times(radius * radius));
    }

    private CrowdModel Refitted(CrowdModel model)
    {
        List<Ray[]> points = [];
        double witnesses = 0;
        foreach (var views in frames)
        {
            var candidates = new CrowdCandidates(rig, model, views);
            foreach (var group in Drawn(matching.Candidates(candidates, views)))
            {
                var seen = rig.InNameOrder.Where(view => group.Points[view] != Group.Unseen);
                points.Add([.. seen.Select(view => model.Cameras[view].RayOf(views[view], group.Points[view]))]);
                witnesses += Math.Max(
                    points[^1].Length,
                    candidates.Witnesses(Triangulation.Weighted(points[^1]).Point)
                );
            }
        }

        if (points.Count < Tuning.Common.LeastExamples)
            return model with
            {
                Cameras = Array.ConvertAll(model.Cameras, camera => WithNoise(camera, 2 * camera.Noise)),
            };
        double members = points.Sum(rays => rays.Length);
        double least = Tuning.Common.OutlierShare;
        var rotations = RotationRefinement.Fit(points, rig.Cameras.Count, steps: 2);
        var rotated = points.Select(rays => RotationRefinement.Rotated(rays, rotations));
        double[] noises = CameraNoise.Improve(
            rotated,
            [.. model.Cameras.Select(camera => camera.Noise)],
            quantile: 0.5
        );
        BackProjection Refit(BackProjection camera) =>
            WithNoise(
                camera with
                {
                    ToWorld = rotations[camera.View] * camera.ToWorld,
                },
                double.IsFinite(noises[camera.View]) ? noises[camera.View] : 2 * camera.Noise
            );
        return new(
            Array.ConvertAll(model.Cameras, Refit),
            Volume.Of(points.ConvertAll(rays => Triangulation.Weighted(rays).Point)),
            Detection: Math.Min(members / witnesses, 1 - least),
            Clutter: Math.Max(least, 1 - members / frames.Sum(views => views.Sum(view => view.Count)))
        );
    }

    // Systematic sampling: each group is drawn with its probability. The likeliest alone would fit too well.
    private static IEnumerable<PointGroup> Drawn(List<PointGroup> groups)
    {
        double total = 0;
        foreach (var group in groups)
        {
            double before = total;
            total += group.Probability;
            if (Math.Round(total) > Math.Round(before))
                yield return group;
        }
    }
}
