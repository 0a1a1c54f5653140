using MathNet.Numerics.Statistics;

namespace HotPot.Host.Measuring;

/// <summary>Sums up each track's regions as the readings pass.</summary>
internal sealed class RegionTally(List<string> regions)
{
    private readonly Dictionary<(int Track, string Region), Sums> sums = [];

    public void Add(RegionReading reading)
    {
        var key = (reading.Track, reading.Region);
        if (!sums.TryGetValue(key, out var own))
        {
            own = new();
            sums[key] = own;
        }

        own.Frames++;
        if (reading.Status != ReadingStatus.Ok)
            return;
        own.Means.Push(reading.Mean);
        own.Maxima.Push(reading.Max);
    }

    public List<RegionSummary> Summaries()
    {
        static RegionSummary Summary((int Track, string Region) key, Sums own) =>
            new(
                key.Track,
                key.Region,
                own.Frames,
                (int)own.Means.Count,
                own.Means.Mean,
                own.Means.StandardDeviation,
                own.Maxima.Mean
            );
        var ordered = sums.OrderBy(entry => (entry.Key.Track, regions.IndexOf(entry.Key.Region)));
        return [.. ordered.Select(entry => Summary(entry.Key, entry.Value))];
    }

    private sealed class Sums
    {
        public int Frames { get; set; }

        public RunningStatistics Means { get; } = new();

        public RunningStatistics Maxima { get; } = new();
    }
}
