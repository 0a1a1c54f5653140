using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HotPot.Host.Records;

namespace HotPot.Host.Store;

/// <summary>A frame as bytes, laid out as docs/storage.md says.</summary>
internal static class FrameLayout
{
    private const int NumbersEachObject = 9;

    /// <summary>
    /// What is stored for each point of an object, beside its place. Without an id, that is its position.
    /// </summary>
    [Flags]
    private enum PointForm : byte
    {
        Bare = 0,
        NumberedId = 1,
        NamedId = 2,
        Confidence = 4,
    }

    /// <summary>All but the object matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack(FrameResult frame)
    {
        int likelySize =
            64 + 17 * (frame.Left.Count + frame.Right.Count) + 24 * frame.Points.Count + 9 * frame.ObjectCosts.Count;
        using var stream = new MemoryStream(likelySize);
        using var writer = new BinaryWriter(stream);
        writer.Write(frame.Frame);
        writer.Write(frame.RightFrame);
        writer.Write(frame.Failure ?? "");
        Write(writer, frame.Left);
        Write(writer, frame.Right);

        var points = frame.Points as PointMatch[] ?? [.. frame.Points];
        var stored = new StoredPoint[points.Length];
        for (int k = 0; k < points.Length; k++)
            stored[k] = new(points[k].Left, points[k].Right, points[k].Cost, points[k].Confidence);
        writer.Write(points.Length);
        writer.Write(MemoryMarshal.AsBytes(stored.AsSpan()));

        writer.Write(frame.ObjectCosts.Count);
        foreach (var (value, isBound) in frame.ObjectCosts)
        {
            writer.Write(value);
            writer.Write(isBound);
        }

        return stream.ToArray();
    }

    public static byte[] Pack(IReadOnlyList<ObjectMatch> objects)
    {
        List<double> numbers = [];
        foreach (var (left, right, cost, confidence, position, size, track) in objects)
            numbers.AddRange(left, right, cost, confidence, position.X, position.Y, position.Z, size, track);
        return MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)).ToArray();
    }

    public static FrameResult Unpack(byte[] body, byte[] objects, StereoRig rig)
    {
        using var reader = new BinaryReader(new MemoryStream(body));
        long number = reader.ReadInt64();
        long rightNumber = reader.ReadInt64();
        string failure = reader.ReadString();
        var left = ReadView(reader, rig.Left);
        var right = ReadView(reader, rig.Right);
        int pointCount = reader.ReadInt32();
        var points = Read<StoredPoint>(reader, pointCount);
        var costs = new ObjectCost[reader.ReadInt32()];
        for (int k = 0; k < costs.Length; k++)
            costs[k] = new(Value: reader.ReadDouble(), IsBound: reader.ReadBoolean());

        double[] objectNumbers = MemoryMarshal.Cast<byte, double>(objects).ToArray();
        return new(number, left, right)
        {
            RightFrame = rightNumber,
            Failure = failure == "" ? null : failure,
            Points = Array.ConvertAll(points, point => PointLocation.Of(point.ToPair(), left, right, rig)),
            ObjectCosts = costs,
            Objects = [.. objectNumbers.Chunk(NumbersEachObject).Select(ToObjectMatch)],
        };
    }

    private static ObjectMatch ToObjectMatch(double[] numbers) =>
        new(
            Left: (int)numbers[0],
            Right: (int)numbers[1],
            Cost: numbers[2],
            Confidence: numbers[3],
            Position: new(numbers[4], numbers[5], numbers[6]),
            Size: numbers[7],
            Track: (int)numbers[8]
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(BinaryWriter writer, CameraView view)
    {
        writer.Write(view.Objects.Count);
        foreach (var (id, memory) in view.Objects)
        {
            var points = memory.Span;
            var form = FormOf(points);
            var places = new double[2 * points.Length];
            for (int k = 0; k < points.Length; k++)
            {
                places[2 * k] = points[k].X;
                places[2 * k + 1] = points[k].Y;
            }

            writer.Write(id.ToString());
            writer.Write(points.Length);
            writer.Write((byte)form);
            writer.Write(MemoryMarshal.AsBytes(places.AsSpan()));
            if (form == PointForm.Bare)
                continue;
            foreach (ref readonly var point in points)
            {
                if (form.HasFlag(PointForm.NumberedId))
                    writer.Write7BitEncodedInt64(point.Id.Number);
                if (form.HasFlag(PointForm.NamedId))
                    writer.Write(point.Id.ToString());
                if (form.HasFlag(PointForm.Confidence))
                    writer.Write(point.Confidence);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PointForm FormOf(ReadOnlySpan<Landmark> points)
    {
        var form = PointForm.Bare;
        for (int k = 0; k < points.Length; k++)
        {
            if (points[k].Id.Name is not null)
                form |= PointForm.NamedId;
            else if (points[k].Id.Number != k)
                form |= PointForm.NumberedId;
            if (!double.IsNaN(points[k].Confidence))
                form |= PointForm.Confidence;
        }

        // Among names, numbers are written as text too.
        return form.HasFlag(PointForm.NamedId) ? form & ~PointForm.NumberedId : form;
    }

    private static CameraView ReadView(BinaryReader reader, Camera camera)
    {
        var objects = new LandmarkSet[reader.ReadInt32()];
        for (int k = 0; k < objects.Length; k++)
            objects[k] = ReadObject(reader);
        return new(camera, objects);
    }

    private static LandmarkSet ReadObject(BinaryReader reader)
    {
        var objectId = Id.Parse(reader.ReadString());
        var points = new Landmark[reader.ReadInt32()];
        var form = (PointForm)reader.ReadByte();
        double[] places = Read<double>(reader, 2 * points.Length);
        for (int k = 0; k < points.Length; k++)
        {
            Id id = k;
            if (form.HasFlag(PointForm.NumberedId))
                id = reader.Read7BitEncodedInt64();
            if (form.HasFlag(PointForm.NamedId))
                id = Id.Parse(reader.ReadString());
            double confidence = form.HasFlag(PointForm.Confidence) ? reader.ReadDouble() : double.NaN;
            points[k] = new(id, places[2 * k], places[2 * k + 1], confidence);
        }

        return new(objectId, points);
    }

    private static T[] Read<T>(BinaryReader reader, int count)
        where T : struct
    {
        var values = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>The stored layout, which must not change when the public types grow.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct StoredPoint(int Left, int Right, double Cost, double Confidence)
    {
        public Pair ToPair() => new(Left, Right, Cost, Confidence);
    }
}
