using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HotPot.Host.Store;

/// <summary>A frame of three or more views as bytes, laid out as docs/storage.md says.</summary>
internal static class GroupLayout
{
    /// <summary>All but what the groups have in common with object matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack(FrameResult frame)
    {
        using var stream = new MemoryStream(2 * frame.Views.Sum(ViewLayout.LikelySize) + 1024);
        using var writer = new BinaryWriter(stream);
        writer.Write(frame.Frame);
        writer.Write(frame.Time);
        writer.Write(frame.Failure ?? "");
        for (int view = 0; view < frame.Views.Count; view++)
        {
            writer.Write(frame.ViewFrames[view]);
            ViewLayout.Write(writer, frame.Views[view]);
        }

        foreach (var group in frame.Groups)
            Write(writer, group);
        return stream.ToArray();
    }

    /// <param name="outlines">Those of <see cref="Records.ObjectOutlines"/>, with their tracks.</param>
    public static FrameResult Unpack(byte[] body, IReadOnlyList<ObjectMatch> outlines, CameraRig rig)
    {
        using var reader = new BinaryReader(new MemoryStream(body));
        long number = reader.ReadInt64();
        double time = reader.ReadDouble();
        string failure = reader.ReadString();
        var frames = new long[rig.Cameras.Count];
        var views = new CameraView[frames.Length];
        for (int view = 0; view < views.Length; view++)
        {
            frames[view] = reader.ReadInt64();
            views[view] = ViewLayout.Read(reader, rig.Cameras[view]);
        }

        return new(number, views[0], views[1])
        {
            Time = time,
            Failure = failure == "" ? null : failure,
            Views = views,
            ViewFrames = frames,
            Groups = [.. outlines.Select(outline => Read(reader, outline, views.Length))],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(BinaryWriter writer, Group group)
    {
        int views = group.Objects.Count;
        var stored = new StoredLandmark[group.Landmarks.Count];
        var indices = new int[views * (1 + stored.Length)];
        List<string>? names = null;
        for (int view = 0; view < views; view++)
            indices[view] = group.Objects[view];
        for (int k = 0; k < stored.Length; k++)
        {
            var own = group.Landmarks[k];
            own.Points.CopyTo(indices.AsMemory(views * (1 + k)));
            stored[k] = new(
                own.Id.Number,
                own.Confidence,
                own.Position,
                own.ReprojectionError,
                own.Outvoted,
                IsNamed: own.Id.Name is null ? 0 : 1
            );
            if (own.Id.Name is not { } name)
                continue;
            names ??= [];
            names.Add(name);
        }

        writer.Write(stored.Length);
        writer.Write(MemoryMarshal.AsBytes(indices.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(stored.AsSpan()));
        names?.ForEach(writer.Write);
    }

    private static Group Read(BinaryReader reader, ObjectMatch outline, int views)
    {
        int count = reader.ReadInt32();
        int[] indices = ViewLayout.ReadArray<int>(reader, views * (1 + count));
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
            [.. ViewLayout.ReadArray<StoredLandmark>(reader, count).Select(ToLandmark)],
            outline.Confidence
        )
        {
            Position = outline.Position,
            Size = outline.Size,
            Track = outline.Track,
        };
    }

    /// <summary>The stored layout, which must not change when the public types grow.</summary>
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
