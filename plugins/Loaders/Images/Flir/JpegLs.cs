namespace HotPot.Loaders.Images.Flir;

/// <summary>The segments of a JPEG-LS image (ITU-T T.87) of one component, lossless or nearly so.</summary>
internal static class JpegLs
{
    private const byte Frame = 0xF7;
    private const byte Presets = 0xF8;
    private const byte Scan = 0xDA;

    public static ushort[] Decode(ArraySegment<byte> data)
    {
        ImageSize? size = null;
        int greatest = 0;
        int[] presets = new int[5];
        for (var rest = data[Math.Min(2, data.Count)..]; rest is [0xFF, var kind, var high, var low, ..]; )
        {
            int end = 2 + (high << 8 | low);
            if (end < 4 || end > rest.Count)
                break;
            var body = new FlirBytes([.. rest[4..end]], IsBigEndian: true);
            rest = rest[end..];
            switch (kind, body.Data)
            {
                case (Frame, [>= 2 and <= 16 and var bits, _, _, _, _, 1, ..]):
                    greatest = (1 << bits) - 1;
                    size = ImageRules.Checked(body.UInt16(3), body.UInt16(1));
                    break;
                case (Presets, [1, ..] and { Length: 11 }):
                    presets = [.. presets.Select((_, k) => (int)body.UInt16(1 + 2 * k))];
                    break;
                case (Scan, [1, _, 0, var near, _, 0]) when size is { } known:
                    return new JpegLsScan(JpegLsParameters.Of(greatest, near, presets), new(rest)).Decode(known);
            }
        }

        throw new InvalidDataException("its compressed image is no JPEG-LS of one component");
    }
}
