// Simulated thermal images of the simulated face. Load simulation.csx and face.csx first.

// A person's temperatures in °C.
record Warmth(double Skin, double EyeCorners, double Forehead, double NoseTip);

// Each spot is even well beyond its region, so the region has exactly its temperature.
double TemperatureAt(double x, double y, Warmth warmth)
{
    double Spot(double atX, double atY, double width, double height) =>
        Math.Clamp(4 * (1.25 - double.Hypot((Math.Abs(x) - atX) / width, (y - atY) / height)), 0, 1);
    double celsius = warmth.Skin - 1.2 * Math.Pow(double.Hypot(x / 72, y / 90), 6);
    celsius += 1.2 * Spot(0, 46, 24, 7) + 0.8 * Spot(31, -24, 13, 5) - 1.2 * Spot(33, -44, 18, 4);
    celsius = double.Lerp(celsius, warmth.Forehead, Spot(0, -70, 34, 32));
    celsius = double.Lerp(celsius, warmth.NoseTip, Spot(0, 9, 10, 10));
    return double.Lerp(celsius, warmth.EyeCorners, Spot(12.5, -25, 9, 11));
}

// In centikelvin, row by row, as the rig's right camera sees faces before a wall.
ushort[] ThermalImage(StereoRig rig, IEnumerable<(Mat3 Turn, Vec3 Position, Warmth Warmth)> people, Random random)
{
    const double StepMillimetres = 0.6;
    const double NoiseCelsius = 0.03;
    var (width, height) = rig.Right.Size.Value;
    var nearest = Enumerable.Repeat(double.PositiveInfinity, width * height).ToArray();
    double[] celsius = [.. Enumerable.Range(0, width * height).Select(k => 23 - 1.5 * (k / width) / height)];
    foreach (var (turn, position, warmth) in people)
    {
        for (double y = -97; y <= 97; y += StepMillimetres)
        {
            for (double x = -76; x <= 76; x += StepMillimetres)
            {
                // The head goes on a little beyond the landmarks.
                if (double.Hypot(x / 76, y / 97) > 1)
                    continue;
                var point = rig.LeftToRight.Apply(turn * OnFace(x, y) + position);
                var pixel = rig.Right.Project(point);
                int at = (int)Math.Round(pixel.Y) * width + (int)Math.Round(pixel.X);
                if (pixel.X < 0 || pixel.Y < 0 || pixel.X > width - 1 || pixel.Y > height - 1 || point.Z > nearest[at])
                    continue;
                nearest[at] = point.Z;
                celsius[at] = TemperatureAt(x, y, warmth) + NoiseCelsius * Gaussian(random);
            }
        }
    }

    return Array.ConvertAll(celsius, value => (ushort)Math.Round(100 * (value + 273.15)));
}

// 16-bit grey.
void WritePng(string path, ImageSize size, ushort[] values)
{
    byte[] BigEndian(long value, int bytes) =>
        [.. Enumerable.Range(1, bytes).Select(k => (byte)(value >> 8 * (bytes - k)))];
    uint Crc(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (crc % 2 * 0xEDB88320);
        }

        return ~crc;
    }

    byte[] Chunk(byte[] named) => [.. BigEndian(named.Length - 4, 4), .. named, .. BigEndian(Crc(named), 4)];
    using var packed = new MemoryStream();
    using (
        var packer = new System.IO.Compression.ZLibStream(packed, System.IO.Compression.CompressionLevel.SmallestSize)
    )
    {
        foreach (ushort[] row in values.Chunk(size.Width))
            packer.Write((byte[])[0, .. row.SelectMany(value => BigEndian(value, 2))]);
    }

    byte[] header = Chunk([.. "IHDR"u8, .. BigEndian(size.Width, 4), .. BigEndian(size.Height, 4), 16, 0, 0, 0, 0]);
    byte[] file =
    [
        0x89,
        .. "PNG\r\n\x1A\n"u8,
        .. header,
        .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
        .. Chunk([.. "IEND"u8]),
    ];
    File.WriteAllBytes(path, file);
}
