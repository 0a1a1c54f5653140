using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Learning;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.EqualIds;

/// <summary>
/// The objects that are one if equal ids are one landmark, found without a search and without trust in the calibration.
/// </summary>
internal static class EqualIdObjects
{
    // Fewer points may well be in order by their nature, as the top and the bottom of a box are.
    private const int FewestToSort = 5;

    /// <summary>
    /// Null if the cameras share too few ids, or equal numbers fit no better than others. Equal names need no such
    /// proof.
    /// </summary>
    public static List<Observation>? Find(IReadOnlyList<MappedFrame> all)
    {
        var frames = all.Spread(Tuning.Tables.FramesForEqualIds).ToList();
        var lefts = frames.SelectMany(frame => frame.Problem.Left.Objects).ToList();
        var rights = frames.SelectMany(frame => frame.Problem.Right.Objects).ToList();
        if (Kinds.AllIdsOf(lefts) is not { Count: > 1 } left || Kinds.AllIdsOf(rights) is not { } right)
            return null;
        var shared = left.Ids.Intersect(right.Ids).ToList();
        if (2 * shared.Count <= Math.Min(left.Count, right.Count))
            return null;

        var chosen = frames.SelectMany(frame => Choose(frame, isDecoy: false)).ToList();
        bool areNames = shared.TrueForAll(id => id.Name is not null);
        if (!areNames && (FollowTheImage(lefts) || !BeatDecoys(chosen, frames)))
            return null;
        var kinds = new KindPair(left, right);
        return chosen.ConvertAll(own => new Observation(own.Frame, own.Cell, kinds, own.Fit, null, ErrorUnit.Radii));
    }

    // Blobs are often numbered from top to bottom. That orders them across the planes, but does not name them.
    private static bool FollowTheImage(List<LandmarkSet> objects)
    {
        static bool IsSortedBy(LandmarkSet set, Func<Landmark, double> coordinate)
        {
            double[] values = Array.ConvertAll(set.Points.ToArray(), point => coordinate(point));
            return values.SequenceEqual(values.Order()) || values.SequenceEqual(values.OrderDescending());
        }

        bool AreAllSortedBy(Func<Landmark, double> coordinate) =>
            objects.TrueForAll(set => IsSortedBy(set, coordinate));
        return objects.Exists(set => set.Points.Length >= FewestToSort)
            && (AreAllSortedBy(point => point.Y) || AreAllSortedBy(point => point.X));
    }

    // The best of many objects fits well by chance, so the decoys get the same choice. Each size of object must pass,
    // since a face may have other ids in each camera while a body has the same.
    private static bool BeatDecoys(List<Choice> chosen, List<MappedFrame> frames)
    {
        var decoys = frames.SelectMany(frame => Choose(frame, isDecoy: true)).ToLookup(own => own.Size);
        bool Passes(IGrouping<int, Choice> ofSize)
        {
            double gain =
                Robust.Median(ofSize.Select(own => own.Closeness))
                - double.MaxNumber(0, Robust.Median(decoys[ofSize.Key].Select(own => own.Closeness)));

            // Another numbering does as well with a probability of about e^(−gain · freedom), in however many frames.
            // Two points have no other numbering than the decoy's.
            double freedom = ofSize.Max(own => own.Fit.Points.Length - 1);
            return gain > Math.Log(2) && (freedom == 1 || Math.Exp(-gain * freedom) < Tuning.Search.Negligible);
        }

        var bySize = chosen.GroupBy(own => own.Size).ToList();
        var frequent = bySize.FindAll(own => own.Count() * bySize.Count * 2 >= chosen.Count);
        return frequent.Count > 0 && frequent.TrueForAll(Passes);
    }

    private static IEnumerable<Choice> Choose(MappedFrame frame, bool isDecoy)
    {
        Choice?[] choices = [.. frame.Cells.Select(cell => ChoiceOf(frame, cell, isDecoy))];

        // A poor calibration moves all objects by up to a few degrees, and so only larger offsets count against a pair.
        double Merit(int cell)
        {
            if (choices[cell] is not { Fit.Features: var features } choice)
                return 0;
            double offset =
                features.Offset / (features.Radius + Tuning.Common.Gate * RigTuning.Default.UsualRotationError);
            return Math.Exp(choice.Closeness) * Math.Sqrt(features.Count) / (1 + offset * offset);
        }

        return frame.Choose(cell => Math.Log(1 + Merit(cell))).Select(pair => choices[frame.CellOf(pair)]!);
    }

    // A decoy pairs each point with the one that is half the numbering further on.
    private static Choice? ChoiceOf(MappedFrame frame, int cell, bool isDecoy)
    {
        var (left, right) = frame.ObjectsOf(cell);
        if (!Gating.MeetInFront(left, right))
            return null;
        var (a, b) = frame.IndicesOf(cell);
        var like = LikeLandmarks.Of(frame.Problem.Left, a, frame.Problem.Right, b);
        if (like.Count < 2)
            return null;
        int shift = isDecoy ? like.Count / 2 : 0;
        Pair PairAt(int k) => new(like[k].Left, like[(k + shift) % like.Count].Right, 0, 1);
        Pair[] pairs = [.. Sampling.Positions(like.Count, Tuning.Common.PointsSampled).Select(PairAt)];
        var fit = new PairFit(pairs, PairFeatures.Of(left, right, pairs), Source: 0);
        double spread = double.Hypot(left.SpreadAcross, right.SpreadAcross) + Tolerances.Tiny;
        return new(frame, cell, fit, Math.Log(spread / fit.Features.Scatter), Size: int.Log2(like.Count) / 2);
    }

    /// <param name="Closeness">log(the spread of the points across the planes / the scatter of the pairs).</param>
    /// <param name="Size">Objects of one size have numbers of points within a factor of four.</param>
    private sealed record Choice(MappedFrame Frame, int Cell, PairFit Fit, double Closeness, int Size);
}
