namespace HotPot.Host.Store.Layouts;

/// <summary>
/// What tracking reads and what it gives, as bytes. Each begins with the number of frames and of each frame's groups.
/// </summary>
internal static class TrackLayout
{
    public static byte[] Pack(IReadOnlyList<GroupCentre[]> frames) => Pack(frames, (writer, all) =>
        {
            writer.Points(all.Length, k => all[k].Position);
            writer.Numbers(all.Length, k => all[k].Size);
        });

    public static List<GroupCentre[]> UnpackCentres(byte[] data) =>
        Unpack<GroupCentre>(data, (reader, count) =>
            [.. reader.Points(count).Zip(reader.Numbers(count), (position, size) => new GroupCentre(position, size))]
        );

    public static byte[] Pack(TrackLayer layer) =>
        Pack(layer.Frames, (writer, all) => writer.Wholes(all.Length, k => all[k]));

    public static TrackLayer UnpackTracks(byte[] data) => new(Unpack(data, (reader, count) => reader.Counts(count)));

    private static byte[] Pack<T>(IReadOnlyList<T[]> frames, Action<ColumnWriter, T[]> write)
    {
        using var writer = new ColumnWriter();
        writer.Write(frames.Count);
        writer.Wholes(frames.Count, k => frames[k].Length);
        write(writer, [.. frames.SelectMany(groups => groups)]);
        return writer.ToArray();
    }

    private static List<T[]> Unpack<T>(byte[] data, Func<ColumnReader, int, T[]> read)
    {
        using var reader = new ColumnReader(data);
        int[] lengths = reader.Counts(reader.ReadInt32());
        var all = read(reader, lengths.Sum());
        List<T[]> frames = [];
        int first = 0;
        foreach (int length in lengths)
        {
            frames.Add(all[first..(first + length)]);
            first += length;
        }

        return frames;
    }
}
