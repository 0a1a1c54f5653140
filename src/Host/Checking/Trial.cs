using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;

namespace HotPot.Host.Checking;

/// <summary>How well a few frames match under one geometry. Every figure is a median.</summary>
internal sealed class Trial
{
    /// <summary>In object radii: what an unmatched point counts as, and the best that is told apart.</summary>
    public const double UnmatchedMisfit = 0.5;
    public const double LeastMisfit = 0.002;

    public Trial(Geometry geometry, IReadOnlyList<RawFrame> frames, PluginCatalogue plugins, CancellationToken cancel)
    {
        var rig = geometry.Rig;
        var matcher = new FrameMatcher(rig, Settings.None.With("threads", "1"), plugins, _ => { });
        var results = frames
            .MapInParallel(raw => matcher.Match(geometry.Undistort(raw)), TaskScheduler.Default, cancel)
            .ToList();
        var epipolar = (ICost)plugins.Named<ICost>("epipolar").Plugin;
        List<double> residuals = [];
        List<double> misfits = [];
        List<double> angles = [];
        foreach (var frame in results)
        {
            var costs = epipolar.Prepare(rig, frame.Left, frame.Right, OptionValues.Defaults);
            List<double> own = [];
            foreach (var objects in frame.Objects)
            {
                double radius = Math.Max(
                    rig.Left.FocalLength / 100,
                    (Tally.Radius(frame.Left.Objects[objects.Left]) + Tally.Radius(frame.Right.Objects[objects.Right]))
                        / 2
                );
                foreach (var match in frame.PointsOf(objects))
                {
                    residuals.Add(costs[match.Left, match.Right]);
                    own.Add(
                        match.Position.Z > 0
                            ? Math.Clamp(residuals[^1] / radius, LeastMisfit, UnmatchedMisfit)
                            : UnmatchedMisfit
                    );
                    angles.Add(
                        double.RadiansToDegrees(
                            Math.Acos(
                                Math.Min(
                                    1,
                                    frame
                                        .Left.Ray(match.Left)
                                        .Normalized()
                                        .Dot(rig.InLeftFrame(frame.Right.Ray(match.Right)).Normalized())
                                )
                            )
                        )
                    );
                }
            }

            int possible = Math.Max(
                1,
                Math.Min(frame.Left.Count + frame.Left.Dropped, frame.Right.Count + frame.Right.Dropped)
            );
            misfits.Add((own.Sum(Math.Log) + (possible - own.Count) * Math.Log(UnmatchedMisfit)) / possible);
            Tally.Count(frame);
        }

        var points = results.SelectMany(frame => frame.Points).ToList();
        Depths = [.. points.Select(match => match.Position.Z).Where(double.IsFinite).Order()];
        Residual = Numbers.Median(residuals);
        RayAngle = Numbers.Median(angles);
        Misfit = Math.Exp(misfits.DefaultIfEmpty(Math.Log(UnmatchedMisfit)).Average());
        Doubt = Plausibility.Doubt(
            Tally
                .Figures()
                .Append(
                    new("median_reprojection_error_px", Numbers.Median(points.Select(match => match.ReprojectionError)))
                )
                .ToDictionary()
        );
        LeftOutside = ShareOutside(results.Select(frame => frame.Left));
        RightOutside = ShareOutside(results.Select(frame => frame.Right));
    }

    public Tally Tally { get; } = new();

    /// <summary>The distance of a matched point from its partner's epipolar line, in pixels.</summary>
    public double Residual { get; }

    /// <summary>In degrees.</summary>
    public double RayAngle { get; }

    /// <summary>In ascending order.</summary>
    public double[] Depths { get; }

    /// <summary>
    /// The geometric mean residual in object radii, with unmatched points counted as far off. It compares geometries.
    /// </summary>
    public double Misfit { get; }

    /// <summary>What `match` would warn of.</summary>
    public string? Doubt { get; }

    public double LeftOutside { get; }

    public double RightOutside { get; }

    public double DepthAt(double share) => Depths.Length == 0 ? double.NaN : Depths[(int)(share * (Depths.Length - 1))];

    private static double ShareOutside(IEnumerable<CameraView> views) =>
        views
            .SelectMany(view =>
                Enumerable
                    .Range(0, view.Count + view.Dropped)
                    .Select(k =>
                        k >= view.Count
                        || (
                            view.Camera.Size is var (width, height)
                            && (Math.Abs(view[k].X / width - 0.5) > 0.55 || Math.Abs(view[k].Y / height - 0.5) > 0.55)
                        )
                            ? 1.0
                            : 0
                    )
            )
            .DefaultIfEmpty()
            .Average();
}
