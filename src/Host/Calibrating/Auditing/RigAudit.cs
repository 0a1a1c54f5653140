using HotPot.Geometry.Clocks;
using HotPot.Host.Inputs;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// Judges a recording's cameras and clocks over its whole length, from a bounded sample and without any solver. It
/// corrects one camera at a time, always that which explains the most.
/// </summary>
internal sealed class RigAudit
{
    // Each time, the frames around a change are sampled several times as densely.
    private const int MostLooks = 5;

    private const int CorrectionsEachView = 6;

    // The far search compares a view with so many others.
    private const int Leaders = 2;

    // In the logarithm of the gaps.
    private const double MostLoss = 0.05;

    // So many times as wide must the gaps after a jump be without it.
    private const double LeastGainOfJump = 1.07;

    private readonly SampledRig sampled;
    private readonly CancellationToken cancel;

    public RigAudit(OpenRecording recording, CancellationToken cancel)
    {
        this.cancel = cancel;
        sampled = new(recording, cancel);
        Given = Unfrozen();
        Corrected = Correct(Given);
        for (int look = 0; look < MostLooks && LookCloser(); look++)
        {
            Given = Unfrozen();
            Corrected = Correct(Given);
        }
    }

    /// <summary>Only its frozen frames are left out.</summary>
    public CorrectedRig Given { get; }

    public CorrectedRig Corrected { get; }

    /// <summary>
    /// What a run of the recording should go by. The frames right around a jump of a clock may lie on either side of
    /// it.
    /// </summary>
    public ViewTiming[] Timings =>
        Array.ConvertAll(Corrected.Views, view => new ViewTiming(
            view.Path,
            [.. view.Frozen, .. view.Path.Pieces.Skip(1).Select(piece => Around(view, piece))]
        ));

    /// <summary>
    /// How much further a view's clock is ahead of another's than the settings say, in whole frames, and whether that
    /// stands out.
    /// </summary>
    public static (double Offset, bool IsDistinct) OffsetOf(
        OpenRecording recording,
        int view,
        int reference,
        CancellationToken cancel
    )
    {
        var sampled = new SampledRig(recording, cancel);
        CorrectedView[] both = [new(sampled.Views[view]), new(sampled.Views[reference])];
        sampled.Load(both);
        return new FarClockSearch([new(sampled.Cameras, both[0], both[1])], recording.Pairing, cancel).BestConstant();
    }

    private Stretch Around(CorrectedView view, ClockPiece piece)
    {
        var given = view.Sampled.Given;
        double reach = MotionCosts.Interval * sampled.Frame / 2;
        return new(
            given.NumberAt(Math.Max(piece.Earliest, piece.From - reach)),
            given.NumberAt(Math.Min(piece.Latest, piece.From + reach))
        );
    }

    private CorrectedRig Unfrozen()
    {
        CorrectedView[] views = [.. sampled.Views.Select(view => new CorrectedView(view))];
        var rig = new CorrectedRig(sampled, views);
        foreach (var (view, frozen) in views.Zip(FreezeSearch.Run(rig)).Where(own => own.Second.Length > 0))
            rig = rig.With(view.WithFrozen(frozen));
        return rig;
    }

    // A turn and a clock can each make up for the other. So the clock goes first as far as motion shows it, which no
    // turn feigns. A clock that is far off hides turns, and then they are sought anew.
    private CorrectedRig Correct(CorrectedRig given)
    {
        var turned = Turned(NearlyInStep(given));
        var rough = RoughlyInStep(turned);
        var timed = Sharpened(rough == given ? given : NearlyInStep(rough));
        var corrected = timed == turned ? turned : Turned(new(sampled, timed.Views.Select(view => view.Unturned())));
        var unfit = Array.FindAll(corrected.Views, view =>
            !view.Path.IsNone && !(Fits(corrected, view) && GainsByEachJump(corrected, view))
        );
        return unfit.Length == 0
            ? corrected
            : Turned(
                new(
                    sampled,
                    corrected.Views.Select(view => unfit.Contains(view) ? given.Views[view.Index] : view.Unturned())
                )
            );
    }

    private CorrectedRig Turned(CorrectedRig start)
    {
        static Correction? Applied(CorrectedView view, (Turn Turn, double Gain)? found) =>
            found is var (turn, gain) ? new(view.With(turn), gain) : null;

        Correction? AtJolt(CorrectedRig rig, CorrectedView view) =>
            Jolts.In(view.Sampled).Any()
                ? Applied(
                    view,
                    new TurnSearch(view, rig.PairsOf(view.Index)).AtJolt(
                        sampled.Cameras.Cameras[view.Index].Pose!.Rotation
                    )
                )
                : null;

        var steadied = Improved(start, sampled.Cameras.InNameOrder, AtJolt);
        return Improved(steadied, start.Suspects, (rig, view) =>
            Applied(view, new TurnSearch(view, rig.PairsOf(view.Index)).Best())
        );
    }

    // Objects that are followed wrongly can feign a better motion, but their places then fit worse.
    private CorrectedRig NearlyInStep(CorrectedRig start) =>
        Improved(
            start,
            start.Suspects,
            (rig, view) => NearClockSearch.Run(rig, view) is var (path, gain) ? new(view.With(path), gain) : null,
            isKept: (before, after, view) => after.MeanLogGapOf(view) < before.MeanLogGapOf(view) + MostLoss
        );

    private CorrectedRig Improved(
        CorrectedRig rig,
        IReadOnlyList<int> suspects,
        Func<CorrectedRig, CorrectedView, Correction?> search,
        Func<CorrectedRig, CorrectedRig, int, bool>? isKept = null
    )
    {
        var corrections = new int[rig.Views.Length];
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            var open = suspects.Where(view => corrections[view] < CorrectionsEachView);
            if (
                open.Select(view => search(rig, rig.Views[view])).DefaultIfEmpty().MaxBy(own => own?.Gain ?? 0)
                is not var (best, _)
            )
                return rig;
            var changed = rig.With(best);
            bool isBetter = isKept?.Invoke(rig, changed, best.Index) ?? true;
            corrections[best.Index] += isBetter ? 1 : CorrectionsEachView;
            rig = isBetter ? changed : rig;
        }
    }

    // The largest set of cameras that are in step leads, and the others join it one by one.
    private CorrectedRig RoughlyInStep(CorrectedRig rig)
    {
        int[] sets = [.. rig.Views.Select(view => view.Index)];
        foreach (var pair in rig.Pairs)
        {
            var (own, other) = (pair.Own.View, pair.Other.View);
            if (
                sets[own.Index] != sets[other.Index]
                && !FarClockSearch.MayBeOutOfStep(new(sampled.Cameras, own, other), pair.Radius, ToleranceOf(other))
            )
                sets.AsSpan().Replace(sets[own.Index], sets[other.Index]);
        }

        int first = rig.Views.Length == 2 ? 0 : sampled.Cameras.InNameOrder.MaxBy(view => sets.Count(sets[view]));
        var inStep = rig.Views.Select(view => view.Index).Where(view => sets[view] == sets[first]).ToList();
        foreach (int view in sampled.Cameras.InNameOrder.Except(inStep).ToList())
        {
            if (FarSearch(rig, view, inStep).Best(rig) is not { } path)
                continue;
            rig = rig.With(rig.Views[view].With(path));
            inStep.Add(view);
        }

        return rig;
    }

    private CorrectedRig Sharpened(CorrectedRig rig)
    {
        foreach (var view in rig.Views.Where(view => view.Path.Pieces.Length > 1))
        {
            var search = FarSearch(rig, view.Index, sampled.Cameras.InNameOrder.Except([view.Index]));
            rig = rig.With(view.With(search.Sharpened(MotionCosts.Interval * sampled.Frame)));
        }

        return rig;
    }

    private FarClockSearch FarSearch(CorrectedRig rig, int view, IEnumerable<int> leaders)
    {
        var cameras = sampled.Cameras;
        var nearest = leaders
            .OrderBy(other => (cameras.Cameras[other].Pose!.Centre - cameras.Cameras[view].Pose!.Centre).Length)
            .Take(Leaders);
        return new(
            [.. nearest.Select(other => new ProfilePair(cameras, rig.Views[view], rig.Views[other]))],
            sampled.Recording.Pairing,
            cancel
        );
    }

    private double ToleranceOf(CorrectedView view) =>
        view.Path.IsNone ? sampled.Recording.Pairing.Tolerance : view.Clock.Period / 2;

    // Under a wrong calibration, some clock always happens to fit less badly. So each piece of it must fit some other
    // camera: by its links or, where one camera sees only a part of each object, by its planes.
    private bool Fits(CorrectedRig rig, CorrectedView view)
    {
        bool FitsIn(CameraPair pair, int piece)
        {
            bool IsInside(LinkedMoment moment) =>
                view.Sampled.TimeOf(pair.FrameOf(view.Index, moment)) is var time
                && (piece == 0 || time >= view.Path.Pieces[piece].From)
                && time < view.Path.EndOf(piece);

            var moments = pair.Moments.FindAll(IsInside);
            double limit = pair.MostGap;
            if (Robust.Median(moments.SelectMany(moment => moment.Links, (_, link) => link.Gap)) < limit)
                return true;
            var profiles = new ProfilePair(sampled.Cameras, pair.Own.View, pair.Other.View);
            double LogDistance(LinkedMoment moment) =>
                ProfilePair.LogDistance(
                    profiles.ProfilesOf(pair.Own.View, moment.OwnFrame),
                    profiles.ProfilesOf(pair.Other.View, moment.OtherFrame)
                );
            return Robust.Median(moments.Select(LogDistance)) < Math.Log(limit / 4);
        }

        return view
            .Path.Pieces.Select((_, piece) => rig.PairsOf(view.Index).Any(pair => FitsIn(pair, piece)))
            .All(fits => fits);
    }

    private static bool GainsByEachJump(CorrectedRig rig, CorrectedView view)
    {
        bool Gains(int piece)
        {
            bool IsInside(long frame) =>
                view.Sampled.TimeOf(frame) is var time
                && time >= view.Path.Pieces[piece].From
                && time < view.Path.EndOf(piece);

            double without = rig.With(view.With(view.Path.Without(piece))).GapOf(view.Index, IsInside);
            return !(without < LeastGainOfJump * rig.GapOf(view.Index, IsInside));
        }

        return Enumerable.Range(1, view.Path.Pieces.Length - 1).All(Gains);
    }

    // Whether more is to be read, because a change may lie among frames that were not.
    private bool LookCloser()
    {
        bool isOpen = false;
        foreach (var view in Corrected.Views)
        {
            var frames = view.Sampled.Frames;
            var frozen = view.Frozen.SelectMany(own => (long[])[own.First - 1, own.Last + 1]);
            foreach (long change in view.Turns.Skip(1).Select(turn => turn.Frames.First - 1).Concat(frozen))
            {
                var before = frames.FindLast(frame => frame.Number < change);
                var after = frames.Find(frame => frame.Number > change);
                isOpen |=
                    before is not null
                    && after is not null
                    && sampled.LookCloser(view, view.Sampled.TimeOf(before.Number), view.Sampled.TimeOf(after.Number));
            }

            foreach (var piece in view.Path.Pieces.Skip(1))
                isOpen |= sampled.LookCloser(view, piece.Earliest, piece.Latest);
        }

        return isOpen;
    }

    private sealed record Correction(CorrectedView View, double Gain);
}
