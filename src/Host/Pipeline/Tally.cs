using System.Runtime.CompilerServices;

namespace HotPot.Host.Pipeline;

/// <summary>A run's counters. They add up over batches and shards; every rate is derived from them.</summary>
internal sealed class Tally(IReadOnlyDictionary<string, double>? start = null)
{
    private readonly Dictionary<string, double> counts = start?.ToDictionary() ?? [];

    public IReadOnlyDictionary<string, double> Counts => counts;

    public double this[string name] => counts.GetValueOrDefault(name);

    public void Add(string name, double amount) => counts[name] = this[name] + amount;

    public void Count(FrameResult frame)
    {
        Add("frames", 1);
        Add("failed_frames", frame.Failure is null ? 0 : 1);
        Add("empty_frames", frame.Failure is null && (frame.Left.Count == 0 || frame.Right.Count == 0) ? 1 : 0);
        Add("object_matches", frame.Objects.Count);
        Add("point_matches", frame.Points.Count);
        Add("possible_object_matches", Math.Min(frame.Left.Objects.Count, frame.Right.Objects.Count));
        Add("possible_point_matches", Math.Min(frame.Left.Count, frame.Right.Count));
        Add("left_objects", frame.Left.Objects.Count);
        Add("right_objects", frame.Right.Objects.Count);
        Add("left_points", frame.Left.Count);
        Add("right_points", frame.Right.Count);
        Add("points_outside_lens", frame.Left.Dropped + frame.Right.Dropped);
        Add("points_behind_camera", frame.Points.Count(point => !(point.Position.Z > 0)));
        Add(
            "object_radius_px_sum",
            frame.Objects.Sum(match =>
                (Radius(frame.Left.Objects[match.Left]) + Radius(frame.Right.Objects[match.Right])) / 2
            )
        );
    }

    /// <summary>Scores a frame, or counts the truth of one that was never paired.</summary>
    public void Score(FrameResult? frame, IReadOnlySet<PointIds> truth)
    {
        var objects = truth.Select(pair => (pair.LeftObject, pair.RightObject)).ToHashSet();
        Add("true_points", truth.Count);
        Add("true_objects", objects.Count);
        Add("correct_points", frame?.Ids().Count(truth.Contains) ?? 0);
        Add(
            "correct_objects",
            frame?.Objects.Count(match =>
                objects.Contains((frame.Left.Objects[match.Left].Id, frame.Right.Objects[match.Right].Id))
            )
                ?? 0
        );
    }

    /// <summary>The counters, and the rates that follow from them.</summary>
    public Dictionary<string, double> Figures()
    {
        var figures = counts.ToDictionary();
        if (figures.Remove("object_radius_px_sum", out double radii) && this["object_matches"] > 0)
            figures["mean_object_radius_px"] = radii / this["object_matches"];
        if (!counts.ContainsKey("true_points"))
            return figures;
        foreach (string level in (string[])["point", "object"])
        {
            double wanted = this[$"true_{level}s"];
            double reported = this[$"{level}_matches"];
            double correct = this[$"correct_{level}s"];
            figures[$"{level}s_missed_percent"] = 100 * (wanted - correct) / Math.Max(1, wanted);
            figures[$"{level}s_false_percent"] = 100 * (reported - correct) / Math.Max(1, reported);
            figures[$"{level}_mismatch_percent"] =
                100 * (reported - correct) / Math.Max(1, this[$"possible_{level}_matches"]);
        }

        return figures;
    }

    /// <summary>The root mean square distance of the points from their centre, in pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Radius(LandmarkSet set)
    {
        double x = 0;
        double y = 0;
        double squares = 0;
        double count = set.Points.Length;
        foreach (ref readonly var point in set.Points.Span)
        {
            x += point.X;
            y += point.Y;
            squares = squares + point.X * point.X + point.Y * point.Y;
        }
        return Math.Sqrt(Math.Max(0, squares / count - (x * x + y * y) / (count * count)));
    }
}
