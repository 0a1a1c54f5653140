using HotPot.Host.Inputs;

namespace HotPot.Host.Checking;

/// <summary>The moments that `check` tries: some to judge a set-up by, and fewer to screen many set-ups with.</summary>
internal static class TrialSamples
{
    private const int FewestMoments = 4;
    private const int MostMoments = 24;
    private const int SamplePoints = 30_000;

    // Many moments may lack landmarks in a view, so this many more are kept to choose from, and always the first few.
    private const int Surplus = 8;
    private const int FirstMoments = 3;

    private const int ScreeningMoments = 3;
    private const int ScreeningPoints = 3000;
    private const int ThinnedPoints = 70;

    /// <summary>Reads all moments, which also shows a fault anywhere in the files.</summary>
    public static List<RawMoment> ForJudging(OpenRecording recording, CancellationToken cancel)
    {
        var wanted = recording.Moments.Spread(Surplus * MostMoments).Select(moment => moment.Number).ToHashSet();
        var all = recording.Read(recording.Moments).TakeWhile(_ => !cancel.IsCancellationRequested);
        var filled = all.Where(moment => moment.IsSeenTwice);
        var kept = filled.Where((moment, k) => k < FirstMoments || wanted.Contains(moment.Views[0].Number)).ToList();
        int mostPoints = kept.Select(moment => moment.PointCount).Append(1).Max();
        return [.. kept.Spread(Math.Clamp(SamplePoints / mostPoints, FewestMoments, MostMoments))];
    }

    public static List<RawMoment> ForScreening(List<RawMoment> sample) =>
        [.. sample.Spread(Math.Clamp(ScreeningPoints / sample[0].PointCount, 1, ScreeningMoments)).Select(Thinned)];

    // The densest view stays whole, so that the others' points keep their partners.
    private static RawMoment Thinned(RawMoment moment)
    {
        var densest = moment.Views.MaxBy(view => view.Objects.Max(set => set.Points.Length));
        return new(
            [.. moment.Views.Select(view => ReferenceEquals(view, densest) ? view : Thinned(view))],
            moment.Moment
        );
    }

    private static SourceFrame Thinned(SourceFrame frame)
    {
        static LandmarkSet Thin(LandmarkSet set) => new(set.Id, set.Points.ToArray().Spread(ThinnedPoints).ToArray());
        return frame with { Objects = [.. frame.Objects.Select(Thin)] };
    }
}
