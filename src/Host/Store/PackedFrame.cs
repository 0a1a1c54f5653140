using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Store;

/// <summary>
/// A frame as bytes, laid out as docs/storage.md says. The object matches are packed apart, since they get their tracks
/// later, in frame order.
/// </summary>
internal sealed record PackedFrame(FrameResult Frame, byte[] Body, FrameSummary Summary)
{
    private const byte Counted = 0;
    private const byte Numbered = 1;
    private const byte NamedIds = 2;
    private const byte HasConfidence = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PackedFrame Of(FrameResult frame)
    {
        using var stream = new MemoryStream(
            64 + 17 * (frame.Left.Count + frame.Right.Count) + 24 * frame.Points.Count + 9 * frame.ObjectCosts.Count
        );
        using var writer = new BinaryWriter(stream);
        writer.Write(frame.Frame);
        writer.Write(frame.RightFrame);
        writer.Write(frame.Failure ?? "");
        Write(writer, frame.Left);
        Write(writer, frame.Right);
        var points = frame.Points as PointMatch[] ?? [.. frame.Points];
        writer.Write(points.Length);
        var packed = new StoredPoint[points.Length];
        for (int k = 0; k < points.Length; k++)
            packed[k] = new(points[k]);
        writer.Write(MemoryMarshal.AsBytes(packed.AsSpan()));
        writer.Write(frame.ObjectCosts.Count);
        foreach (var (value, isBound) in frame.ObjectCosts)
        {
            writer.Write(value);
            writer.Write(isBound);
        }

        return new(frame, stream.ToArray(), Summaries.Of(frame, points));
    }

    public static byte[] Pack(IReadOnlyList<ObjectMatch> objects) =>
        MemoryMarshal
            .AsBytes<double>([
                .. objects.SelectMany(o =>
                    (double[])
                        [
                            o.Left,
                            o.Right,
                            o.Cost,
                            o.Confidence,
                            o.Position.X,
                            o.Position.Y,
                            o.Position.Z,
                            o.Size,
                            o.Track,
                        ]
                ),
            ])
            .ToArray();

    public static FrameResult Unpack(byte[] body, byte[] objects, StereoRig rig)
    {
        using var reader = new BinaryReader(new MemoryStream(body));
        var frame = reader.ReadInt64();
        var rightFrame = reader.ReadInt64();
        var failure = reader.ReadString();
        var left = ReadView(reader, rig.Left);
        var right = ReadView(reader, rig.Right);
        return new(frame, left, right)
        {
            RightFrame = rightFrame,
            Failure = failure == "" ? null : failure,
            Points = Array.ConvertAll(Read<StoredPoint>(reader, reader.ReadInt32()), point =>
                Triangulation.Locate(point.ToPair(), left, right, rig)
            ),
            ObjectCosts =
            [
                .. Enumerable
                    .Range(0, reader.ReadInt32())
                    .Select(_ => new ObjectCost(reader.ReadDouble(), reader.ReadBoolean())),
            ],
            Objects =
            [
                .. MemoryMarshal
                    .Cast<byte, double>(objects)
                    .ToArray()
                    .Chunk(9)
                    .Select(v => new ObjectMatch(
                        (int)v[0],
                        (int)v[1],
                        v[2],
                        v[3],
                        new(v[4], v[5], v[6]),
                        v[7],
                        (int)v[8]
                    )),
            ],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(BinaryWriter writer, CameraView view)
    {
        writer.Write(view.Objects.Count);
        foreach (var (id, memory) in view.Objects)
        {
            var points = memory.Span;
            var values = new double[2 * points.Length];
            int ids = Counted;
            int confidence = 0;
            for (int k = 0; k < points.Length; k++)
            {
                values[2 * k] = points[k].X;
                values[2 * k + 1] = points[k].Y;
                ids = Math.Max(
                    ids,
                    points[k].Id.Name is not null ? NamedIds
                        : points[k].Id.Number == k ? Counted
                        : Numbered
                );
                if (!double.IsNaN(points[k].Confidence))
                    confidence = HasConfidence;
            }

            writer.Write(id.ToString());
            writer.Write(points.Length);
            writer.Write((byte)(ids | confidence));
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
            for (int k = 0; k < points.Length && (ids | confidence) != 0; k++)
            {
                if (ids == Numbered)
                    writer.Write7BitEncodedInt64(points[k].Id.Number);
                if (ids == NamedIds)
                    writer.Write(points[k].Id.ToString());
                if (confidence != 0)
                    writer.Write(points[k].Confidence);
            }
        }
    }

    private static CameraView ReadView(BinaryReader reader, Camera camera)
    {
        var objects = new LandmarkSet[reader.ReadInt32()];
        for (int o = 0; o < objects.Length; o++)
        {
            var id = Id.Parse(reader.ReadString());
            var points = new Landmark[reader.ReadInt32()];
            var form = reader.ReadByte();
            double[] values = Read<double>(reader, 2 * points.Length);
            for (int k = 0; k < points.Length; k++)
            {
                Id own =
                    (form & NamedIds) != 0 ? Id.Parse(reader.ReadString())
                    : (form & Numbered) != 0 ? reader.Read7BitEncodedInt64()
                    : k;
                points[k] = new(
                    own,
                    values[2 * k],
                    values[2 * k + 1],
                    (form & HasConfidence) != 0 ? reader.ReadDouble() : double.NaN
                );
            }

            objects[o] = new(id, points);
        }

        return new(camera, objects);
    }

    private static T[] Read<T>(BinaryReader reader, int count)
        where T : struct
    {
        var values = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>
    /// The stored layout, which must not change when the public types grow. Positions follow from it, and would be more
    /// than half of a frame.
    /// </summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly struct StoredPoint(PointMatch match)
    {
        private readonly int left = match.Left;
        private readonly int right = match.Right;
        private readonly double cost = match.Cost;
        private readonly double confidence = match.Confidence;

        public Pair ToPair() => new(left, right, cost, confidence);
    }
}
