using HotPot.Host.Matching;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>An object of each of two cameras, which are each other's nearest.</summary>
/// <param name="Gap">The median angle by which their rays miss each other's planes.</param>
internal sealed record Link(int OwnTrack, int OtherTrack, Vec3[] Own, Vec3[] Other, Misfit Misfit, double Gap)
{
    /// <summary>No other object of either camera comes close to it.</summary>
    public bool IsClear { get; init; }
}

/// <summary>The links of one moment.</summary>
internal sealed record LinkedMoment(double Time, long OwnFrame, long OtherFrame, Link[] Links);

/// <summary>
/// Two corrected views, with their objects linked in every frame that has been read of the slower one. That is the own
/// side, and the other is interpolated to it.
/// </summary>
internal sealed class CameraPair
{
    private const int FramesProbed = 12;

    // In radii: equal ids are one landmark if their residuals spread less. Shuffled ones give about 0.8.
    private const double MostSpread = 0.25;

    // A turned camera shifts a whole object, so with ids a shift counts less against a link than a change of shape.
    private const double ShiftWeightWithIds = 0.3;

    // Detectors whose counts differ by more are unlike, and need not put an object's middle in one place.
    private const double MostCountRatio = 1.5;

    private const double MostGapInRadii = 0.2;

    private readonly PlaneFeatures features;

    public CameraPair(CameraRig rig, CorrectedView first, CorrectedView second)
    {
        var (own, other) =
            second.Clock.Period > (1 + Tolerances.Exact) * first.Clock.Period ? (second, first) : (first, second);
        var ownPose = rig.Cameras[own.Index].Pose!;
        var otherPose = rig.Cameras[other.Index].Pose!;
        ToBaseline = rig.Pair(own.Index, other.Index).BaselineFrame * ownPose.Rotation;
        var ownSets = ObjectsOf(own);
        var otherSets = ObjectsOf(other);
        double RadiusOf(List<LandmarkSet> sets, int view) =>
            Robust.Median(sets.Select(Tally.Radius)) / rig.Cameras[view].FocalLength;
        Radius = double.MaxNumber(0, (RadiusOf(ownSets, own.Index) + RadiusOf(otherSets, other.Index)) / 2);
        double[] counts = [CountOf(ownSets), CountOf(otherSets)];
        AreUnlike = counts.Max() > MostCountRatio * counts.Min();

        (PairSide Own, PairSide Other) SidesBy(PlaneFeatures tried) =>
            (new(own, ownPose, ToBaseline, tried), new(other, otherPose, ToBaseline, tried));

        Id[] shared = [.. IdsOf(ownSets).Intersect(IdsOf(otherSets)).Order().ToList().Spread(PlaneFeatures.MostIds)];
        var byIds = new PlaneFeatures(shared, parts: 0);
        bool areIdsEqual = shared.Length > 2 && SpreadBetween(SidesBy(byIds)) < MostSpread * Radius;
        features = areIdsEqual ? byIds : new([], (int)Math.Min(PlaneFeatures.MostParts, counts.Min()));
        AreUnlike &= !areIdsEqual;
        ShowsMotion = !AreUnlike || counts.Max() >= SurfaceTuning.Default.LeastDense;
        (Own, Other) = SidesBy(features);
    }

    public PairSide Own { get; }

    public PairSide Other { get; }

    /// <summary>From the world.</summary>
    public Mat3 ToBaseline { get; }

    /// <summary>Of a usual object, in radians; 0 for single points.</summary>
    public double Radius { get; }

    /// <summary>The widest gap that a right calibration and clock may leave.</summary>
    public double MostGap => Math.Max(MostGapInRadii * Radius, TurnSearch.LeastGap);

    public bool AreUnlike { get; }

    /// <summary>False for a few joints against some more, whose parts need not move alike.</summary>
    public bool ShowsMotion { get; }

    public bool AreIdsEqual => features.AreByIds;

    /// <summary>Those that have links, in order.</summary>
    public List<LinkedMoment> Moments =>
        field ??= [.. Own.View.Frames().Select(own => Linked(own.Frame, own.Time)).OfType<LinkedMoment>()];

    public bool Has(int view) => Own.View.Index == view || Other.View.Index == view;

    public long FrameOf(int view, LinkedMoment moment) => view == Own.View.Index ? moment.OwnFrame : moment.OtherFrame;

    private static List<LandmarkSet> ObjectsOf(CorrectedView view) =>
        [
            .. view
                .Sampled.Frames.FindAll(frame => frame.Tracks.Length > 0)
                .Spread(FramesProbed)
                .SelectMany(frame => frame.View.Objects),
        ];

    private static double CountOf(List<LandmarkSet> sets) =>
        double.MaxNumber(1, Robust.Median(sets.Select(set => (double)set.Points.Length)));

    private static IEnumerable<Id> IdsOf(List<LandmarkSet> sets) =>
        sets.Spread(FramesProbed).SelectMany(set => set.Points.ToArray(), (_, point) => point.Id);

    // The median over some frames of the least spread between any two objects.
    private static double SpreadBetween((PairSide Own, PairSide Other) sides)
    {
        double LeastIn((SampledFrame Frame, double Time) own)
        {
            var others = sides.Other.At(own.Time)?.All() ?? [];
            var spreads = sides
                .Own.FeaturesOf(own.Frame)
                .SelectMany(_ => others, (a, b) => PlaneFeatures.Compare(a, b).Spread);
            return spreads.DefaultIfEmpty(double.NaN).Min();
        }

        return Robust.Median(sides.Own.View.Frames().ToList().Spread(2 * FramesProbed).Select(LeastIn));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double GapOf(Vec3[] own, Vec3[] other)
    {
        Span<double> sizes = stackalloc double[own.Length];
        for (int k = 0; k < sizes.Length; k++)
            sizes[k] = Math.Abs(PlaneFeatures.Cross(own[k], other[k]));
        return Robust.MedianInPlace(sizes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LinkedMoment? Linked(SampledFrame frame, double time)
    {
        if (Other.At(time) is not { } instant)
            return null;
        var owns = Own.FeaturesOf(frame);
        var others = instant.All();
        var nearestOthers = new Nearest[owns.Length];
        var nearestOwns = new Nearest[others.Length];
        Array.Fill(nearestOthers, new());
        Array.Fill(nearestOwns, new());
        for (int a = 0; a < owns.Length; a++)
        {
            for (int b = 0; b < others.Length; b++)
            {
                var (shift, spread, _) = PlaneFeatures.Compare(owns[a], others[b]);
                double distance = spread + (features.AreByIds ? ShiftWeightWithIds : 1) * shift;
                nearestOthers[a].Offer(b, distance);
                nearestOwns[b].Offer(a, distance);
            }
        }

        List<Link> links = [];
        for (int a = 0; a < owns.Length; a++)
        {
            int b = nearestOthers[a].Index;
            if (b == Group.Unseen || nearestOwns[b].Index != a)
                continue;
            var misfit = PlaneFeatures.Compare(owns[a], others[b]);
            links.Add(
                new(
                    frame.Tracks[a],
                    instant.Nearest.Tracks[b],
                    owns[a],
                    others[b],
                    misfit,
                    misfit.Scale * GapOf(owns[a], others[b])
                )
                {
                    IsClear = nearestOthers[a].IsClear && nearestOwns[b].IsClear,
                }
            );
        }

        return links.Count == 0 ? null : new(time, frame.Number, instant.Nearest.Number, [.. links]);
    }

    private struct Nearest()
    {
        private double distance = double.PositiveInfinity;
        private double second = double.PositiveInfinity;

        public int Index { get; private set; } = Group.Unseen;

        public readonly bool IsClear => second > 2 * distance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(int index, double apart)
        {
            second = double.MinNative(second, double.MaxNative(distance, apart));
            Index = apart < distance ? index : Index;
            distance = double.MinNative(distance, apart);
        }
    }
}
