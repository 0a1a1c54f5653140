using HotPot.Host.Inputs;

namespace HotPot.Host.Matching;

/// <summary>Scores a frame against its truth, over all pairs of cameras.</summary>
internal static class Scoring
{
    /// <param name="frame">Null for the truth of a frame that was never paired.</param>
    public static void Add(Figures counts, RigFrame? frame, TrueFrame truth)
    {
        Observed ObjectIn(int view, int index) => new(view, frame!.Views[view].Objects[index].Id, Point: default);
        Observed PointIn(int view, int index) =>
            ObjectIn(view, frame!.Views[view].ObjectOf(index)) with
            {
                Point = frame.Views[view][index].Id,
            };
        var objects = (frame?.Groups ?? []).SelectMany(group => PairsAmong(group.Objects, ObjectIn));
        var points = (frame?.Landmarks ?? []).SelectMany(landmark => PairsAmong(landmark.Points.ToArray(), PointIn));
        counts[Level.Points.True] += truth.Points.Count;
        counts[Level.Objects.True] += truth.Objects.Count;
        counts[Level.Points.Correct] += points.Count(truth.Points.Contains);
        counts[Level.Objects.Correct] += objects.Count(truth.Objects.Contains);
    }

    private static IEnumerable<(Observed, Observed)> PairsAmong(
        IEnumerable<int> indices,
        Func<int, int, Observed> observed
    ) =>
        TrueFrame.PairsAmong(
            indices.Index().Where(own => own.Item != Group.Unseen).Select(own => observed(own.Index, own.Item))
        );
}
