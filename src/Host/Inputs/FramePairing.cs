using HotPot.Host.Pipeline;

namespace HotPot.Host.Inputs;

/// <summary>A left and a right frame that show one moment.</summary>
internal readonly record struct FramePair(long Left, long Right);

/// <summary>Pairs the two sides' frames on a common clock: their ids, their positions or their times.</summary>
internal sealed class FramePairing
{
    private readonly long[] leftNumbers,
        rightNumbers;
    private readonly double[] leftClock,
        rightClock;
    private readonly double tolerance = 0.25;

    public FramePairing(LandmarkSource left, LandmarkSource right, Settings settings)
    {
        bool timed = Array.Exists(
            ["left-fps", "right-fps", "left-times", "right-times", "time-offset", "tolerance", "time-unit"],
            name => settings[name] is not null
        );
        Mode = settings.Choice("pair-by", "id", "time", "order")
            ?? (
                timed ? "time"
                : left.IsOneUnnumberedFrame && right.IsOneUnnumberedFrame ? "order"
                : "id"
            );
        leftNumbers = [.. left.Stamps.Select(stamp => stamp.Number)];
        rightNumbers = [.. right.Stamps.Select(stamp => stamp.Number)];
        if (Mode != "time" && timed)
            throw new InputException(
                $"options for pairing by time do not go with --pair-by {Mode}",
                "Leave one of them out."
            );
        if (Mode == "time" && settings["frame-offset"] is not null)
            throw new InputException(
                "--frame-offset does not go with pairing by time",
                "Use --time-offset SECONDS or auto."
            );

        // Counted from the first left id, so that ids which are nanoseconds keep their digits.
        double[] Clock(string side, LandmarkSource source) =>
            Mode == "time"
                ? FrameTimes.Of(side, source, settings)
                :
                [
                    .. source.Stamps.Select(
                        (stamp, position) => Mode == "id" ? (double)(stamp.Number - leftNumbers[0]) : position
                    ),
                ];
        leftClock = Clock("left", left);
        rightClock = Clock("right", right);
        if (Mode != "time")
            return;
        Step = double.MinNumber(FrameTimes.Period(leftClock), FrameTimes.Period(rightClock)) is > 0 and var period
            ? period
            : 1.0 / 30;
        tolerance = (settings.Number("tolerance", above: -double.Epsilon) ?? Step / 2) + 1e-9;
    }

    public string Mode { get; }

    /// <summary>The setting that holds the offset.</summary>
    public string OffsetSetting => Mode == "time" ? "time-offset" : "frame-offset";

    /// <summary>One frame of the faster camera, on the clock.</summary>
    public double Step { get; } = 1;

    /// <summary>The offset that pairs the two first frames.</summary>
    public double StartOffset => rightClock[0] - leftClock[0];

    /// <summary>
    /// Frames that are each other's nearest, within the tolerance, when the right clock is ahead by the offset.
    /// </summary>
    public List<FramePair> Pairs(double offset, int mostLeftFrames = int.MaxValue)
    {
        List<FramePair> pairs = [];
        for (int i = 0, j = 0; i < Math.Min(leftClock.Length, mostLeftFrames); i++)
        {
            double Apart(int left, int right) => Math.Abs(leftClock[left] + offset - rightClock[right]);
            while (
                j + 1 < rightClock.Length
                && (rightClock[j + 1] <= leftClock[i] + offset || Apart(i, j + 1) < Apart(i, j))
            )
                j++;
            bool nearest =
                (i == 0 || Apart(i, j) < Apart(i - 1, j))
                && (i + 1 == leftClock.Length || Apart(i, j) <= Apart(i + 1, j));
            if (nearest && Apart(i, j) <= tolerance)
                pairs.Add(new(leftNumbers[i], rightNumbers[j]));
        }

        return pairs;
    }

    public InputException NothingPaired(string place) =>
        Mode == "time"
            ? new(
                $"no frames are within {tolerance:G3} s of each other: the left run from {leftClock[0]:F3} to {leftClock[^1]:F3} s, the right from {rightClock[0]:F3} to {rightClock[^1]:F3} s",
                "Set --time-offset SECONDS (or auto), or widen --tolerance.",
                place
            )
            : new(
                $"no frames pair up: the left are {leftNumbers[0]} to {leftNumbers[^1]}, the right {rightNumbers[0]} to {rightNumbers[^1]}",
                "Set --frame-offset N (or auto), or use --pair-by order or --pair-by time.",
                place
            );
}
