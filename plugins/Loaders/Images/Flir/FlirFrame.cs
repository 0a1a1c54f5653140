namespace HotPot.Loaders.Images.Flir;

/// <summary>Where a record of a container lies in its stream.</summary>
internal readonly record struct FlirRecord(int Type, int Subtype, long Start, int Length)
{
    public FlirBytes Read(Stream stream) => FlirBytes.OfRecord(FlirFrame.Read(stream, Start, Length));
}

/// <summary>One FFF container: a header, a directory of records, and the records.</summary>
/// <param name="End">Where the next one begins.</param>
internal sealed record FlirFrame(FlirRecord Image, FlirRecord Camera, long End)
{
    public const int HeaderBytes = 32;

    private const int EntryBytes = 32;
    private const int MostEntries = 4096;
    private const int MostPadding = 16;
    private const int ImageType = 1;
    private const int CameraType = 0x20;

    public static ReadOnlySpan<byte> Signature => "FFF\0"u8;

    /// <summary>Null if no whole one with a thermal image begins there.</summary>
    public static FlirFrame? At(Stream stream, long start)
    {
        if (stream.Length - start < HeaderBytes)
            return null;

        // The version is 100 to 199, which tells the byte order.
        byte[] bytes = Read(stream, start, HeaderBytes);
        var header = new FlirBytes(bytes, IsBigEndian: bytes[20] == 0);
        long directory = start + (uint)header.Int32(24);
        int entries = header.Int32(28);
        bool isSound =
            bytes.AsSpan().StartsWith(Signature)
            && header.Int32(20) is >= 100 and < 200
            && entries is > 0 and <= MostEntries;
        if (!isSound || directory + entries * EntryBytes > stream.Length)
            return null;

        var table = header with { Data = Read(stream, directory, entries * EntryBytes) };
        FlirRecord RecordAt(int at) =>
            new(table.UInt16(at), table.UInt16(at + 2), start + (uint)table.Int32(at + 12), table.Int32(at + 16));
        var records = Enumerable
            .Range(0, entries)
            .Select(k => RecordAt(k * EntryBytes))
            .Where(own => own.Type != 0)
            .ToList();
        long end = records.Select(own => own.Start + own.Length).Append(directory + entries * EntryBytes).Max();
        var image = records.Find(own => own.Type == ImageType);
        var camera = records.Find(own => own.Type == CameraType);

        // A film's last compressed image may lack its padding.
        if (
            image.Subtype == RawCounts.Compressed
            && image.Start + image.Length == end
            && end - stream.Length is > 0 and < MostPadding
        )
        {
            end = stream.Length;
            image = image with { Length = (int)(end - image.Start) };
        }

        bool isWhole =
            end <= stream.Length && image.Length > RawCounts.DataAt && camera.Length >= Radiometry.RecordBytes;
        return isWhole ? new(image, camera, end) : null;
    }

    public static byte[] Read(Stream stream, long start, int length)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(length);
        stream.Position = start;
        stream.ReadExactly(bytes);
        return bytes;
    }
}
