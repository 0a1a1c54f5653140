using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HotPot.Host.Records;

namespace HotPot.Host.Store;

/// <summary>A frame as bytes, laid out as docs/storage.md says.</summary>
internal static class FrameLayout
{
    private const int NumbersEachObject = 9;

    // The bits of an object cost's form.
    private const byte IsBound = 1;
    private const byte HasOdds = 2;

    /// <summary>All but the object matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack(FrameResult frame)
    {
        int likelySize =
            256
            + ViewLayout.LikelySize(frame.Left)
            + ViewLayout.LikelySize(frame.Right)
            + 24 * frame.Points.Count
            + 17 * frame.ObjectCosts.Count;
        using var stream = new MemoryStream(likelySize);
        using var writer = new BinaryWriter(stream);
        writer.Write(frame.Frame);
        writer.Write(frame.RightFrame);
        writer.Write(frame.Failure ?? "");
        ViewLayout.Write(writer, frame.Left);
        ViewLayout.Write(writer, frame.Right);

        var points = frame.Points as PointMatch[] ?? [.. frame.Points];
        var stored = new StoredPoint[points.Length];
        for (int k = 0; k < points.Length; k++)
            stored[k] = new(points[k].Left, points[k].Right, points[k].Cost, points[k].Confidence);
        writer.Write(points.Length);
        writer.Write(MemoryMarshal.AsBytes(stored.AsSpan()));

        writer.Write(frame.ObjectCosts.Count);
        foreach (var cost in frame.ObjectCosts)
            Write(writer, cost);

        writer.Write(frame.Time);
        writer.Write(frame.Lone.Count);
        foreach (var lone in frame.Lone)
        {
            writer.Write(lone.Frame);
            writer.Write(lone.RightFrame);
            writer.Write(lone.Time);
            ViewLayout.Write(writer, lone.Left);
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

    public static FrameResult Unpack(byte[] body, IReadOnlyList<ObjectMatch> objects, StereoRig rig)
    {
        using var reader = new BinaryReader(new MemoryStream(body));
        long number = reader.ReadInt64();
        long rightNumber = reader.ReadInt64();
        string failure = reader.ReadString();
        var left = ViewLayout.Read(reader, rig.Left);
        var right = ViewLayout.Read(reader, rig.Right);
        int pointCount = reader.ReadInt32();
        var points = ViewLayout.ReadArray<StoredPoint>(reader, pointCount);
        var costs = new ObjectCost[reader.ReadInt32()];
        for (int k = 0; k < costs.Length; k++)
            costs[k] = ReadCost(reader);

        // A frame of format 1 ends here.
        bool goesOn = reader.BaseStream.Position < body.Length;
        double time = goesOn ? reader.ReadDouble() : double.NaN;
        var lone = new LoneFrame[goesOn ? reader.ReadInt32() : 0];
        for (int k = 0; k < lone.Length; k++)
            lone[k] = new(
                Frame: reader.ReadInt64(),
                RightFrame: reader.ReadInt64(),
                Time: reader.ReadDouble(),
                ViewLayout.Read(reader, rig.Left)
            );

        return new(number, left, right)
        {
            RightFrame = rightNumber,
            Time = time,
            Lone = lone,
            Failure = failure == "" ? null : failure,
            Points = Array.ConvertAll(points, point => PointLocation.Of(point.ToPair(), left, right, rig)),
            ObjectCosts = costs,
            Objects = objects,
        };
    }

    public static ObjectMatch[] UnpackObjects(byte[] objects) =>
        [.. MemoryMarshal.Cast<byte, double>(objects).ToArray().Chunk(NumbersEachObject).Select(ToObjectMatch)];

    private static void Write(BinaryWriter writer, ObjectCost cost)
    {
        writer.Write(cost.Value);
        writer.Write((byte)((cost.IsBound ? IsBound : 0) | (cost.LogOdds is null ? 0 : HasOdds)));
        if (cost.LogOdds is { } odds)
            writer.Write(odds);
    }

    private static ObjectCost ReadCost(BinaryReader reader)
    {
        double value = reader.ReadDouble();
        byte form = reader.ReadByte();
        return new(value, (form & IsBound) != 0) { LogOdds = (form & HasOdds) != 0 ? reader.ReadDouble() : null };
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

    /// <summary>The stored layout, which must not change when the public types grow.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct StoredPoint(int Left, int Right, double Cost, double Confidence)
    {
        public Pair ToPair() => new(Left, Right, Cost, Confidence);
    }
}
