using HotPot.Geometry.Clocks;
using HotPot.Host.Inputs;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>In these frames, a camera's rays must be turned by this rotation of the world.</summary>
internal readonly record struct Turn(Stretch Frames, Mat3 Rotation);

/// <summary>One view under the corrections that an audit has found so far.</summary>
internal sealed record CorrectedView(SampledView Sampled)
{
    public int Index => Sampled.Index;

    public ClockPath Path { get; private init; } = ClockPath.None;

    /// <summary>The frames that only repeat the one before.</summary>
    public Stretch[] Frozen { get; private init; } = [];

    /// <summary>In order. Together they hold every frame.</summary>
    public Turn[] Turns { get; private init; } =
    [new(new(Sampled.Given.Numbers[0], Sampled.Given.Numbers[^1]), Mat3.Identity)];

    public ViewClock Clock { get; private init; } = Sampled.Given;

    public CorrectedView With(ClockPath path) =>
        this with
        {
            Path = path,
            Clock = Sampled.Given.Corrected(new(path, Frozen)),
        };

    public CorrectedView WithFrozen(Stretch[] frozen) => (this with { Frozen = frozen }).With(Path);

    /// <summary>Turned further in some of its frames.</summary>
    public CorrectedView With(Turn turn)
    {
        IEnumerable<Turn> Split(Turn old) =>
            [
                old with
                {
                    Frames = old.Frames with { Last = Math.Min(old.Frames.Last, turn.Frames.First - 1) },
                },
                new(
                    new(Math.Max(old.Frames.First, turn.Frames.First), Math.Min(old.Frames.Last, turn.Frames.Last)),
                    turn.Rotation * old.Rotation
                ),
                old with
                {
                    Frames = old.Frames with { First = Math.Max(old.Frames.First, turn.Frames.Last + 1) },
                },
            ];

        return this with
        {
            Turns = [.. Turns.SelectMany(Split).Where(part => part.Frames.First <= part.Frames.Last)],
        };
    }

    public CorrectedView Unturned() => this with { Turns = new CorrectedView(Sampled).Turns };

    public Mat3 RotationAt(long frame) => Array.Find(Turns, turn => turn.Frames.Contains(frame)).Rotation;

    /// <summary>Those that have been read and are not frozen, with the times of their moments.</summary>
    public IEnumerable<(SampledFrame Frame, double Time)> Frames()
    {
        foreach (var frame in Sampled.Frames)
        {
            if (Array.BinarySearch(Clock.Numbers, frame.Number) is >= 0 and var position)
                yield return (frame, Clock.Clock[position]);
        }
    }
}
