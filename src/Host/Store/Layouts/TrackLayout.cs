namespace HotPot.Host.Store.Layouts;

/// <summary>
/// What tracking reads and what it gives, as bytes. Each begins with the number of frames and of each frame's groups. A
/// document may end after the sizes, or after the tracks.
/// </summary>
internal static class TrackLayout
{
    public static byte[] Pack(IReadOnlyList<FrameCentres> frames) =>
        Pack([.. frames.Select(frame => frame.Groups)], (writer, all) =>
        {
            writer.Points(all.Length, k => all[k].Position);
            writer.Numbers(all.Length, k => all[k].Size);
            writer.Numbers(all.Length, k => all[k].Error);
            writer.Numbers(frames.Count, k => frames[k].Time);
            writer.Wholes(frames.Count, k => frames[k].ViewsWithOwnIds);
            int views = all.Length == 0 ? 0 : all[0].Objects.Length;
            foreach (int view in Enumerable.Range(0, views))
                writer.Wholes(all.Length, k => all[k].Objects[view]);
        });

    public static List<FrameCentres> UnpackCentres(byte[] data, int views)
    {
        using var reader = new ColumnReader(data);
        int[] lengths = reader.Counts(reader.ReadInt32());
        int count = lengths.Sum();
        var positions = reader.Points(count);
        double[] sizes = reader.Numbers(count);
        bool goesOn = reader.GoesOn;
        double[] errors = goesOn ? reader.Numbers(count) : [.. sizes.Select(_ => double.NaN)];
        double[] times = goesOn ? reader.Numbers(lengths.Length) : [.. lengths.Select(_ => double.NaN)];
        long[] withOwnIds = goesOn ? reader.Wholes(lengths.Length) : new long[lengths.Length];
        int[][] objects = [.. Enumerable.Range(0, views).Select(_ => goesOn ? reader.Counts(count) : new int[count])];
        GroupCentre CentreAt(int k) =>
            new(positions[k], sizes[k], errors[k], Array.ConvertAll(objects, ofView => ofView[k]));
        var frames = ByFrame([.. Enumerable.Range(0, count).Select(CentreAt)], lengths);
        return [.. frames.Select((groups, k) => new FrameCentres(times[k], (uint)withOwnIds[k], groups))];
    }

    public static byte[] Pack(TrackLayer layer) => Pack(layer.Frames, (writer, all) =>
        {
            writer.Wholes(all.Length, k => all[k]);
            var doubts = layer.Doubts;
            writer.Write(layer.AreStills);
            writer.Write(doubts.Count);
            writer.Wholes(doubts.Count, k => doubts[k].Frame);
            writer.Wholes(doubts.Count, k => doubts[k].Track);
            writer.Wholes(doubts.Count, k => doubts[k].Other ?? TrackLayer.Nobody);
        });

    public static TrackLayer UnpackTracks(byte[] data)
    {
        using var reader = new ColumnReader(data);
        int[] lengths = reader.Counts(reader.ReadInt32());
        var frames = ByFrame(reader.Counts(lengths.Sum()), lengths);
        if (!reader.GoesOn)
            return new(frames);
        bool areStills = reader.ReadBoolean();
        int count = reader.ReadInt32();
        var doubts = reader.Wholes(count).Zip(reader.Counts(count), reader.Counts(count));
        return new(frames)
        {
            AreStills = areStills,
            Doubts =
            [
                .. doubts.Select(own => new Doubt(
                    own.First,
                    own.Second,
                    own.Third == TrackLayer.Nobody ? null : own.Third
                )),
            ],
        };
    }

    private static byte[] Pack<T>(IReadOnlyList<T[]> frames, Action<ColumnWriter, T[]> write)
    {
        using var writer = new ColumnWriter();
        writer.Write(frames.Count);
        writer.Wholes(frames.Count, k => frames[k].Length);
        write(writer, [.. frames.SelectMany(groups => groups)]);
        return writer.ToArray();
    }

    private static List<T[]> ByFrame<T>(T[] all, int[] lengths)
    {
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
