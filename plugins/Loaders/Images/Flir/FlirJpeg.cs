namespace HotPot.Loaders.Images.Flir;

/// <summary>
/// A radiometric JPEG has its container cut into APP1 segments. The picture that it shows holds no temperatures.
/// </summary>
internal static class FlirJpeg
{
    private const int Marker = 0xFF;
    private const int App1 = 0xE1;
    private const int StartOfScan = 0xDA;

    // In a segment's body.
    private const int IndexAt = 6;
    private const int PayloadAt = 8;

    public static bool IsRadiometric(InputFile file) => file.Start is [Marker, 0xD8, Marker, ..] && Pieces(file).Any();

    public static MemoryStream ContainerIn(InputFile file)
    {
        var joined = new MemoryStream();
        foreach (byte[] piece in Pieces(file).OrderBy(piece => piece[IndexAt]))
            joined.Write(piece.AsSpan(PayloadAt));
        return joined;
    }

    private static IEnumerable<byte[]> Pieces(InputFile file)
    {
        using var stream = file.OpenRead();
        stream.Position = 2;
        while (stream.ReadByte() == Marker && stream.ReadByte() is not StartOfScan and var kind)
        {
            // The length counts its own two bytes.
            int length = (stream.ReadByte() << 8 | stream.ReadByte()) - 2;
            if (length < 0 || length > stream.Length - stream.Position)
                yield break;
            var body = new byte[length];
            stream.ReadExactly(body);
            if (kind == App1 && length > PayloadAt && body.AsSpan().StartsWith("FLIR\0"u8))
                yield return body;
        }
    }
}
