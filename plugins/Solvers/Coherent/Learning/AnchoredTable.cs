using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// The table of unlike detectors, which share no exact landmarks. Each sparse landmark is paired with the dense one
/// that its anchor lies nearest to, by the fit that landmark transfer uses.
/// </summary>
internal static class AnchoredTable
{
    /// <summary>Null unless one side is dense and has a z that is its depth.</summary>
    public static PointTable? Learn(KindPair kinds, IReadOnlyList<Observation> observations)
    {
        bool isDenseLeft = kinds.Left.Count > kinds.Right.Count;
        var rig = observations[0].Problem.Rig;
        SurfaceObservation ObservationOf(Observation seen) =>
            isDenseLeft
                ? new(seen.Problem.Left, seen.Objects.Left, seen.Problem.Right, seen.Objects.Right)
                : new(seen.Problem.Right, seen.Objects.Right, seen.Problem.Left, seen.Objects.Left);
        var denseFirst = isDenseLeft ? rig : rig.Swapped();
        if (SurfaceLearning.Learn(denseFirst, observations.Select(ObservationOf), needsDepth: true) is not { } surface)
            return null;

        HashSet<Id> taken = [];
        List<LandmarkPair> pairs = [];
        foreach (var anchor in surface.Anchors.OrderByDescending(anchor => anchor.Probability))
        {
            int rank = Array.FindIndex(anchor.Among, taken.Add);
            if (rank < 0)
                continue;

            // The likelier ones are another's, and share the probability with this one.
            double probability = anchor.Probability / (rank + 1);
            pairs.Add(
                isDenseLeft
                    ? new(anchor.Among[rank], anchor.Id, probability)
                    : new(anchor.Id, anchor.Among[rank], probability)
            );
        }

        return new(
            kinds.Left,
            kinds.Right,
            LandmarkErrors.Learn([.. kinds.EntriesOf(pairs).OrderBy(entry => entry.Left)], observations)
        );
    }
}
