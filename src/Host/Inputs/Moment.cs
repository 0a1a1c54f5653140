namespace HotPot.Host.Inputs;

/// <summary>The frames that show one moment.</summary>
/// <param name="Number">By which the moment is known: with two views, the first one's frame.</param>
/// <param name="Frames">A number for each view. One that lacks the frame has the number that it would have had.</param>
internal readonly record struct Moment(long Number, long[] Frames)
{
    /// <summary>A bit for each view that lacks its frame.</summary>
    public uint Absent { get; init; }

    /// <summary>In seconds; NaN where the inputs give no times.</summary>
    public double Time { get; init; } = double.NaN;

    /// <summary>Each view's own, in seconds; NaN where it lacks the frame or a clock.</summary>
    public double[] Times { get; init; } = [];

    /// <summary>One for each view, or none if no view is interpolated.</summary>
    public Blend[] Blends { get; init; } = [];

    /// <summary>The nearby moments that the second of two views passes over.</summary>
    public IReadOnlyList<Moment> Lone { get; init; } = [];

    public bool IsIn(int view) => (Absent & (1u << view)) == 0;

    public Blend BlendOf(int view) => Blends.Length == 0 ? default : Blends[view];

    /// <summary>How many views have a frame of it.</summary>
    public int ViewCount => Frames.Length - (int)uint.PopCount(Absent);
}
