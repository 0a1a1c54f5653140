namespace HotPot.Host.Inputs;

/// <summary>
/// The moments that are learned from: spread over the whole recording, and bounded whatever its length.
/// </summary>
internal static class RecordingSample
{
    // Large frames leave room for a few only, so a few are read first. Small ones, or a view that is mostly empty, need
    // more.
    private const int FewMoments = 48;
    private const int ManyMoments = 1024;
    private const int MostKept = 256;

    // A dozen frames of four dense faces, in two views, which take about a second to study. More views get more, up to
    // a limit.
    private const int MostPoints = 48_000;
    private const int MostViews = 8;

    public static List<RawMoment> Of(OpenRecording recording, CancellationToken cancel)
    {
        var sample = Among(recording, FewMoments, cancel);
        bool isFull = sample.Count > 0 && sample.Count == Room(sample);
        return isFull || recording.Moments.Count <= FewMoments ? sample : Among(recording, ManyMoments, cancel);
    }

    private static List<RawMoment> Among(OpenRecording recording, int count, CancellationToken cancel)
    {
        List<RawMoment> kept = [];
        int stride = 1;
        var read = recording.Read([.. recording.Moments.Spread(count)]);
        foreach (var (position, moment) in read.Where(moment => moment.IsSeenTwice).Index())
        {
            cancel.ThrowIfCancellationRequested();
            if (position % stride != 0)
                continue;
            kept.Add(moment);
            if (kept.Count <= 2 * Room(kept))
                continue;

            // Every second one goes, and from now on half as many come.
            kept = [.. kept.Where((_, k) => k % 2 == 0)];
            stride *= 2;
        }

        return kept.Count == 0 ? kept : [.. kept.Spread(Room(kept))];
    }

    private static int Room(List<RawMoment> like) =>
        Math.Clamp(
            (int)(
                MostPoints * Math.Min(like[0].Views.Count, MostViews) / 2 / like.Average(moment => moment.PointCount)
            ),
            1,
            MostKept
        );
}
