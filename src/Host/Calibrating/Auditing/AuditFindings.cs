namespace HotPot.Host.Calibrating.Auditing;

internal enum FaultKind
{
    Frozen,
    Offset,
    Drift,
    Jump,

    /// <summary>In all of its frames.</summary>
    Turned,
    Knocked,
    Unfitting,
}

/// <summary>One thing that an audit has found, in words.</summary>
/// <param name="Mend">What the user can do beside --refine.</param>
/// <param name="Gain">What --refine does about it; empty if it can do nothing.</param>
internal sealed record AuditFinding(int View, FaultKind Kind, string Cause, string Mend, string Gain)
{
    /// <summary>
    /// False for a slight turn, and for a clock that stays within a frame, as those of most cameras do that run by
    /// themselves.
    /// </summary>
    public bool IsFault { get; init; } = true;

    /// <summary>Without its full stop.</summary>
    public string Remedy => Gain == "" ? Mend : $"{Mend}. Or add {KnownSettings.Refine}, which {Gain}";

    public string Warning => $"{Cause}. {Remedy}.";
}

/// <summary>
/// Says what an audit has found: the camera, the frames, the kind of fault, and what --refine would gain.
/// </summary>
internal sealed class AuditFindings(RigAudit audit)
{
    // In frames of the fastest camera: a clock that is never further off is as good as the nearest frame, give or take
    // the estimate's error.
    private const double HarmlessOffset = 0.75;

    // In frames: an offset this near to a whole one is given as that.
    private const double NearlyWhole = 0.25;

    private readonly SampledRig sampled = audit.Given.Sampled;

    private RunSettings Settings => sampled.Recording.Settings;

    private bool IsByTime => sampled.Recording.Pairing.Mode == PairBy.Time;

    private bool AreTwo => sampled.Views.Length == 2;

    private double Step => sampled.Recording.Pairing.Step;

    public List<AuditFinding> All() =>
        [
            .. audit.Corrected.Views.SelectMany(view =>
                Freezes(view).Concat(Clock(view)).Concat(Turns(view)).Concat(Unfitting(view))
            ),
        ];

    private static string Words(Stretch frames) => $"frames {frames.First} to {frames.Last}";

    private static double DegreesOf(Mat3 rotation) => double.RadiansToDegrees(Rotations.VectorOf(rotation).Length);

    private static Stretch FramesOf(CorrectedView view, int piece)
    {
        var given = view.Sampled.Given;
        int first = piece == 0 ? 0 : given.Clock.Count(time => time < view.Path.Pieces[piece].From);
        int end = given.Clock.Count(time => time < view.Path.EndOf(piece));
        return new(given.Numbers[Math.Min(first, given.Numbers.Length - 1)], given.Numbers[Math.Max(0, end - 1)]);
    }

    private string NameOf(CorrectedView view) =>
        sampled.Recording.Geometry.IsNamed
            ? $"The camera '{Settings.Views[view.Index].Name}'"
            : $"The {Settings.Views[view.Index].Name} camera";

    // Of two cameras, either may be the one.
    private string Subject(CorrectedView view) => NameOf(view) + (AreTwo ? ", against the other," : "");

    private string Amount(double offset) =>
        IsByTime ? $"{offset:0.####} seconds" : $"{offset:0.#} {(Math.Abs(offset) == 1 ? "frame" : "frames")}";

    private double Rounded(double offset)
    {
        double frames = offset / Step;

        // Adding 0 takes the sign off a negative zero.
        return Step * Math.Round(frames, Math.Abs(frames - Math.Round(frames)) < NearlyWhole ? 0 : 1) + 0;
    }

    private string Improvement(CorrectedView view, Stretch frames)
    {
        double pixels = sampled.Cameras.Cameras[view.Index].FocalLength;
        double before = pixels * audit.Given.GapOf(view.Index, frames.Contains);
        double after = pixels * audit.Corrected.GapOf(view.Index, frames.Contains);
        string rays = $": the rays then miss each other by {after:0.#} px";
        return double.IsNaN(after) ? ""
            : before > after ? $"{rays} instead of {before:0.#}"
            : rays;
    }

    private IEnumerable<AuditFinding> Freezes(CorrectedView view)
    {
        foreach (var frames in view.Frozen)
        {
            string cause = $"{NameOf(view)} is frozen in {Words(frames)}: it repeats one image while the scene moves";
            yield return new(
                view.Index,
                FaultKind.Frozen,
                cause,
                "Cut those frames out of its landmarks",
                "does without them"
            );
        }
    }

    private IEnumerable<AuditFinding> Clock(CorrectedView view)
    {
        var path = view.Path;
        double[] clock = view.Sampled.Given.Clock;
        bool IsFault(params double[] times) => times.Max(time => Math.Abs(path.OffsetAt(time))) > HarmlessOffset * Step;

        if (path.Drift != 0)
            yield return Drift(view) with
            {
                IsFault = IsFault(clock[0], clock[^1]),
            };
        else if (path.Pieces[0].Offset != 0)
            yield return Offset(view) with
            {
                IsFault = IsFault(clock[0]) || PairsFew(),
            };
        for (int piece = 1; piece < path.Pieces.Length; piece++)
            yield return Jump(view, piece);
    }

    // Under a tight tolerance, even a small offset can make most frames miss each other.
    private bool PairsFew() =>
        IsByTime
        && 2 * sampled.Recording.Moments.Count
            < sampled.Recording.Pairing.Moments(Settings.Offsets, audit.Timings).Count;

    private AuditFinding Offset(CorrectedView view)
    {
        double offset = Settings.Offsets[view.Index].Value + Rounded(view.Path.Pieces[0].Offset);
        string option = sampled.Recording.Geometry.IsNamed
            ? $"{KnownSettings.ViewOffset} {Settings.Views[view.Index].Name}="
            : $"{Settings.Pairing.OffsetSetting} ";
        var frames = FramesOf(view, piece: 0);
        string subject = AreTwo ? "The cameras are" : $"{Subject(view)} is";
        string cause =
            $"{subject} out of step in {Words(frames)}: " + $"the landmarks fit best at an offset of {Amount(offset)}";
        return new(
            view.Index,
            FaultKind.Offset,
            cause,
            $"Add {option}{offset:0.####}",
            $"finds it{Improvement(view, frames)}"
        );
    }

    private AuditFinding Drift(CorrectedView view)
    {
        var given = view.Sampled.Given;
        var all = new Stretch(given.Numbers[0], given.Numbers[^1]);
        string OffsetAt(double time) => Amount(Settings.Offsets[view.Index].Value + Rounded(view.Path.OffsetAt(time)));

        string cause =
            $"{Subject(view)} drifts in {Words(all)}: "
            + $"it runs {1 / (1 - view.Path.Drift):0.0###} times as fast as is assumed, "
            + $"so its offset goes from {OffsetAt(given.Clock[0])} to {OffsetAt(given.Clock[^1])}";
        string byRates =
            $"or each camera's rate with {KnownSettings.FrameRate.For(Settings.Views[view.Index], "RATE")}";
        return new(
            view.Index,
            FaultKind.Drift,
            cause,
            $"{ByTimes(view)}, {byRates}",
            $"follows the drift{Improvement(view, all)}"
        );
    }

    private AuditFinding Jump(CorrectedView view, int piece)
    {
        var given = view.Sampled.Given;
        var frames = FramesOf(view, piece);
        double jump = Rounded(view.Path.JumpInto(piece) / (1 - view.Path.Drift));
        long earliest = Math.Min(frames.First, given.NumberAt(view.Path.Pieces[piece].Earliest));
        long latest = Math.Max(frames.First, given.NumberAt(view.Path.Pieces[piece].Latest));
        string cause =
            $"{Subject(view)} {(jump < 0 ? "loses" : "gains")} {Amount(Math.Abs(jump))} "
            + $"near frame {frames.First} (between frames {earliest} and {latest}), "
            + $"so the offset changes for {Words(frames)}";
        return new(view.Index, FaultKind.Jump, cause, ByTimes(view), $"follows the change{Improvement(view, frames)}");
    }

    private string ByTimes(CorrectedView view) =>
        $"Give its timestamps with {KnownSettings.Times.For(Settings.Views[view.Index], "FILE")}";

    private IEnumerable<AuditFinding> Turns(CorrectedView view)
    {
        foreach (var (frames, rotation) in view.Turns.Where(turn => turn.Rotation != Mat3.Identity))
        {
            string amount = $"by {DegreesOf(rotation):0.0#}° in {Words(frames)}";
            string gain = $"turns it back{Improvement(view, frames)}";
            if (view.Turns.Length > 1)
            {
                yield return new(
                    view.Index,
                    FaultKind.Knocked,
                    $"{Subject(view)} was knocked: it is turned {amount}",
                    "Calibrate those frames apart",
                    gain
                );
                continue;
            }

            string shift = KnownSettings.Shift.For(Settings.Views[view.Index], "X,Y");
            string mend = $"Calibrate again or, if its image was cropped, give the crop's corner with {shift}";
            yield return new(
                view.Index,
                FaultKind.Turned,
                $"{Subject(view)} is turned from its calibration {amount}",
                mend,
                gain
            )
            {
                IsFault = audit.Given.GapOf(view.Index, frames.Contains) > TurnSearch.LeastGap,
            };
        }
    }

    private IEnumerable<AuditFinding> Unfitting(CorrectedView view)
    {
        var rig = audit.Corrected;
        if (
            !rig.Suspects.Contains(view.Index)
            || new TurnSearch(view, rig.PairsOf(view.Index)).Unfitting() is not { } frames
        )
            yield break;
        string cause =
            $"{Subject(view)} sees nothing that fits in {Words(frames)}, "
            + "and neither a turn nor a clock explains it";
        yield return new(
            view.Index,
            FaultKind.Unfitting,
            cause,
            "If it was moved, calibrate and match those frames apart",
            Gain: ""
        );
    }
}
