using HotPot.Host.Computing;

namespace HotPot.Host.Inputs;

/// <summary>
/// The moments that are learned from: spread over the whole recording, and bounded whatever its length.
/// </summary>
internal static class RecordingSample
{
    // More are read than kept, since many may lack landmarks in a view.
    private const int MomentsRead = 1024;
    private const int MostMoments = 256;

    // About thirty frames of four dense faces, which take a second or two to study.
    private const int MostPoints = 120_000;

    public static List<RawMoment> Of(OpenRecording recording, CancellationToken cancel)
    {
        List<RawMoment> kept = [];
        int stride = 1;
        var read = recording.Read([.. recording.Moments.Spread(MomentsRead)]);
        foreach (var (position, moment) in read.Where(moment => moment.IsSeenByAll).Index())
        {
            cancel.ThrowIfCancellationRequested();
            if (position % stride != 0)
                continue;
            kept.Add(moment);
            if (kept.Count <= MostMoments && (kept.Count == 1 || kept.Sum(own => own.PointCount) <= MostPoints))
                continue;

            // Every second one goes, and from now on half as many come.
            kept = [.. kept.Where((_, k) => k % 2 == 0)];
            stride *= 2;
        }

        return kept;
    }
}
