using System.Collections;
using System.Runtime.InteropServices;

namespace HotPot.Host.Measuring;

/// <summary>
/// Readings in a temporary file, so that memory does not grow with the recording. Add all before reading any.
/// </summary>
internal sealed class ReadingSpool : IEnumerable<RegionReading>, IDisposable
{
    private const int RowsAtOnce = 512;

    private readonly FileStream file = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);

    // Regions, statuses and the names of objects.
    private readonly List<string> words = [];
    private readonly Dictionary<string, int> codes = [];

    public void Add(RegionReading reading)
    {
        var row = new Row(
            (reading.Frame, reading.RightFrame, reading.Time),
            (reading.Track, reading.LeftObject.Number, reading.LeftObject.Name is { } name ? CodeOf(name) : -1),
            (CodeOf(reading.Region), CodeOf(reading.Status), reading.Pixels, reading.IsEstimated),
            (reading.Mean, reading.Max, reading.Min),
            (reading.PlaceError, reading.MeanError)
        );
        file.Write(MemoryMarshal.AsBytes([row]));
    }

    public IEnumerator<RegionReading> GetEnumerator()
    {
        file.Flush();
        var rows = new Row[RowsAtOnce];
        for (long offset = 0; offset < file.Length; )
        {
            int bytes = RandomAccess.Read(file.SafeFileHandle, MemoryMarshal.AsBytes(rows.AsSpan()), offset);
            offset += bytes;
            foreach (var row in rows[..(bytes / System.Runtime.CompilerServices.Unsafe.SizeOf<Row>())])
                yield return ToReading(row);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose() => file.Dispose();

    private int CodeOf(string word)
    {
        if (codes.TryGetValue(word, out int code))
            return code;

        codes[word] = words.Count;
        words.Add(word);
        return codes[word];
    }

    private RegionReading ToReading(Row row) =>
        new(row.When.Frame, row.When.RightFrame, row.When.Time, row.Who.Track, words[row.What.Region])
        {
            LeftObject = row.Who.Name < 0 ? row.Who.Number : Id.Parse(words[row.Who.Name]),
            Status = words[row.What.Status],
            Pixels = row.What.Pixels,
            IsEstimated = row.What.IsEstimated,
            Mean = row.Celsius.Mean,
            Max = row.Celsius.Max,
            Min = row.Celsius.Min,
            PlaceError = row.Errors.OfPlace,
            MeanError = row.Errors.OfMean,
        };

    private readonly record struct Row(
        (long Frame, long RightFrame, double Time) When,
        (int Track, long Number, int Name) Who,
        (int Region, int Status, int Pixels, bool IsEstimated) What,
        (double Mean, double Max, double Min) Celsius,
        (double OfPlace, double OfMean) Errors
    );
}
