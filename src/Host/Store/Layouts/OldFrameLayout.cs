using System.Runtime.InteropServices;

namespace HotPot.Host.Store.Layouts;

/// <summary>
/// Reads the frames of formats 1 and 2, which hold their own tracks. What was not stored is computed exactly as those
/// releases did, and must stay so.
/// </summary>
internal static class OldFrameLayout
{
    private const int NumbersEachObject = 9;

    // What is stored for each point of an object, beside its place. Without an id, that is its position.
    [Flags]
    private enum PointForm : byte
    {
        NumberedId = 1,
        NamedId = 2,
        Confidence = 4,
        Z = 8,
    }

    /// <summary>
    /// The object pairs of two views. For more, each group stands in the form of one, without its indices.
    /// </summary>
    public static ObjectMatch[] Objects(byte[] objects)
    {
        static ObjectMatch Of(double[] own) =>
            new(
                Left: (int)own[0],
                Right: (int)own[1],
                Cost: own[2],
                Confidence: own[3],
                Position: new(own[4], own[5], own[6]),
                Size: own[7],
                Track: (int)own[8]
            );
        return [.. MemoryMarshal.Cast<byte, double>(objects).ToArray().Chunk(NumbersEachObject).Select(Of)];
    }

    public static int[] Tracks(FrameBytes frame) => Array.ConvertAll(Objects(frame.OldObjects!), match => match.Track);

    public static FrameResult UnpackPairs(byte[] data, byte[] objects, StereoRig rig)
    {
        using var reader = new ColumnReader(data);
        long number = reader.ReadInt64();
        long rightNumber = reader.ReadInt64();
        string failure = reader.ReadString();
        var left = ReadView(reader, rig.Left);
        var right = ReadView(reader, rig.Right);
        PointMatch Located(StoredPair pair)
        {
            var midpoint = rig.Triangulate(left.Ray(pair.Left), right.Ray(pair.Right));
            double error = rig.ReprojectionError(midpoint, left[pair.Left].Pixel, right[pair.Right].Pixel);
            return new(pair.Left, pair.Right, pair.Cost, pair.Confidence, midpoint, error);
        }

        var points = Array.ConvertAll(reader.ReadArray<StoredPair>(reader.ReadInt32()), Located);
        var costs = FrameLayout.ReadObjectCosts(reader);

        // A frame of format 1 ends here.
        bool goesOn = reader.GoesOn;
        return new(number, left, right)
        {
            RightFrame = rightNumber,
            Time = goesOn ? reader.ReadDouble() : double.NaN,
            Lone = goesOn ? FrameLayout.ReadLone(reader, () => ReadView(reader, rig.Left)) : [],
            Failure = failure == "" ? null : failure,
            Points = points,
            ObjectCosts = costs,
            Objects = Objects(objects),
        };
    }

    public static RigFrame UnpackGroups(byte[] data, byte[] objects, CameraRig rig)
    {
        using var reader = new ColumnReader(data);
        long number = reader.ReadInt64();
        double time = reader.ReadDouble();
        string failure = reader.ReadString();
        var numbers = new long[rig.Cameras.Count];
        var views = new CameraView[numbers.Length];
        for (int view = 0; view < views.Length; view++)
        {
            numbers[view] = reader.ReadInt64();
            views[view] = ReadView(reader, rig.Cameras[view]);
        }

        var frame = new RigFrame(number, views)
        {
            ViewFrames = numbers,
            Time = time,
            Failure = failure == "" ? null : failure,
        };
        return frame.WithGroups(Array.ConvertAll(Objects(objects), own => ReadGroup(reader, own, views.Length)));
    }

    private static Group ReadGroup(ColumnReader reader, ObjectMatch outline, int views)
    {
        int count = reader.ReadInt32();
        int[] indices = reader.ReadArray<int>(views * (1 + count));
        GroupLandmark ToLandmark(StoredLandmark own, int k) =>
            new(
                own.IsNamed == 0 ? own.Number : Id.Parse(reader.ReadString()),
                indices.AsMemory(views * (1 + k), views),
                own.Confidence
            )
            {
                Position = own.Position,
                ReprojectionError = own.Error,
                Outvoted = own.Outvoted,
            };
        return new(
            indices[..views],
            [.. reader.ReadArray<StoredLandmark>(count).Select(ToLandmark)],
            outline.Confidence
        )
        {
            Position = outline.Position,
            Size = outline.Size,
            Track = outline.Track,
        };
    }

    private static CameraView ReadView(ColumnReader reader, Camera camera) =>
        new(camera, [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadObject(reader))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LandmarkSet ReadObject(ColumnReader reader)
    {
        var objectId = Id.Parse(reader.ReadString());
        var points = new Landmark[reader.ReadInt32()];
        var form = (PointForm)reader.ReadByte();
        int axes = form.HasFlag(PointForm.Z) ? 3 : 2;
        double[] places = reader.ReadArray<double>(axes * points.Length);
        for (int k = 0; k < points.Length; k++)
        {
            Id id = k;
            if (form.HasFlag(PointForm.NumberedId))
                id = reader.Read7BitEncodedInt64();
            if (form.HasFlag(PointForm.NamedId))
                id = Id.Parse(reader.ReadString());
            double confidence = form.HasFlag(PointForm.Confidence) ? reader.ReadDouble() : double.NaN;
            double z = axes == 3 ? places[axes * k + 2] : double.NaN;
            points[k] = new(id, places[axes * k], places[axes * k + 1], confidence) { Z = z };
        }

        return new(objectId, points);
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct StoredPair(int Left, int Right, double Cost, double Confidence);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct StoredLandmark(
        long Number,
        double Confidence,
        Vec3 Position,
        double Error,
        uint Outvoted,
        int IsNamed
    );
}
