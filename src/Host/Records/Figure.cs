namespace HotPot.Host.Records;

/// <summary>A figure of a run, under the name by which it is stored and shown. Those names are promised.</summary>
internal sealed record Figure(string Name)
{
    // Counts, which add up over batches and shards.
    public static readonly Figure Frames = new("frames");
    public static readonly Figure FailedFrames = new("failed_frames");
    public static readonly Figure EmptyFrames = new("empty_frames");
    public static readonly Figure PointsOutsideLens = new("points_outside_lens");
    public static readonly Figure PointsBehindCamera = new("points_behind_camera");
    public static readonly Figure ObjectRadiusSum = new("object_radius_px_sum");
    public static readonly Figure SecondsOpening = new("seconds_opening");
    public static readonly Figure SecondsMatching = new("seconds_matching");

    public static readonly Figure Groups = new("groups");
    public static readonly Figure Landmarks = new("landmarks");
    public static readonly Figure Points = new("points");
    public static readonly Figure GroupedPoints = new("grouped_points");
    public static readonly Figure OutvotedPoints = new("outvoted_points");
    public static readonly Figure PoorDepths = new("landmarks_of_poor_depth");

    // Made when a run stops.
    public static readonly Figure MedianCost = new("median_cost");
    public static readonly Figure MedianConfidence = new("median_confidence");
    public static readonly Figure MedianReprojectionError = new("median_reprojection_error_px");

    // Derived when a run is read.
    public static readonly Figure MeanObjectRadius = new("mean_object_radius_px");
    public static readonly Figure Tracks = new("tracks");

    public static Figure UnpairedFramesOf(string view) => new($"unpaired_{view}_frames");

    public static Figure ObjectsIn(string view) => new($"objects_in_{view}");

    public static Figure GroupedObjectsIn(string view) => new($"grouped_objects_in_{view}");

    /// <summary>Over those objects.</summary>
    public static Figure DistanceSumFrom(string view) => new($"distance_sum_from_{view}");
}

/// <summary>The figures that points and objects both have.</summary>
internal sealed class Level(string noun)
{
    public static readonly Level Points = new("point");
    public static readonly Level Objects = new("object");
    public static readonly IReadOnlyList<Level> Both = [Points, Objects];

    public string Noun => noun;

    public Figure Left { get; } = new($"left_{noun}s");

    public Figure Right { get; } = new($"right_{noun}s");

    public Figure Matches { get; } = new($"{noun}_matches");

    /// <summary>The sum of min(N, M) over the frames.</summary>
    public Figure PossibleMatches { get; } = new($"possible_{noun}_matches");

    public Figure True { get; } = new($"true_{noun}s");

    public Figure Correct { get; } = new($"correct_{noun}s");

    public Figure MissedPercent { get; } = new($"{noun}s_missed_percent");

    public Figure FalsePercent { get; } = new($"{noun}s_false_percent");

    public Figure MismatchPercent { get; } = new($"{noun}_mismatch_percent");
}
