namespace HotPot.Host.Store.Layouts;

/// <summary>A frame as bytes, laid out as docs/storage.md says. Reading mirrors writing.</summary>
internal static class FrameLayout
{
    // The bits of an object cost's form.
    private const byte IsBound = 1;
    private const byte HasOdds = 2;

    private const int LikelyBytesEachPoint = 40;

    public static byte[] Pack(RigFrame frame)
    {
        using var writer = new ColumnWriter(LikelyBytesEachPoint * frame.Views.Sum(view => view.Count));
        writer.Write(frame.Number);
        writer.Write(frame.Time);
        writer.Write(frame.Failure ?? "");
        var numbers = frame.ViewFrames;
        var times = frame.ViewTimes;
        writer.Wholes(numbers.Count, view => numbers[view]);
        writer.Numbers(times.Count, view => times[view]);
        foreach (var view in frame.Views)
            ViewLayout.Write(writer, view.AsDetected);
        writer.Write(frame.Lone.Count);
        foreach (var lone in frame.Lone)
        {
            writer.Write(lone.Frame);
            writer.Write(lone.RightFrame);
            writer.Write(lone.Time);
            ViewLayout.Write(writer, lone.Left);
        }

        Write(writer, frame.Landmarks, frame.Views.Count);
        Write(writer, frame.Groups, frame.Views.Count);
        writer.Write(frame.Costs is not null);
        if (frame.Costs is { } costs)
            Write(writer, costs);
        writer.Numbers(frame.Landmarks.Length, k => frame.Landmarks[k].Error);
        return writer.ToArray();
    }

    public static RigFrame Unpack(byte[] data, IReadOnlyList<Camera> cameras)
    {
        using var reader = new ColumnReader(data);
        long number = reader.ReadInt64();
        double time = reader.ReadDouble();
        string failure = reader.ReadString();
        long[] numbers = reader.Wholes(cameras.Count);
        double[] times = reader.Numbers(cameras.Count);
        CameraView[] views = [.. cameras.Select(camera => ViewLayout.Read(reader, camera))];
        var lone = ReadLone(reader, () => ViewLayout.Read(reader, cameras[0]));
        var landmarks = ReadLandmarks(reader, views.Length);
        var groups = ReadGroups(reader, landmarks, views.Length);
        PairCosts? costs = reader.ReadBoolean()
            ? new(reader.Numbers(landmarks.Length), reader.Numbers(groups.Length), ReadObjectCosts(reader))
            : null;
        ReadErrors(reader, landmarks);
        return new(number, views)
        {
            ViewFrames = numbers,
            ViewTimes = times,
            Time = time,
            Failure = failure == "" ? null : failure,
            Lone = lone,
            Landmarks = landmarks,
            Groups = groups,
            Costs = costs,
        };
    }

    public static LoneFrame[] ReadLone(BinaryReader reader, Func<CameraView> readView)
    {
        var lone = new LoneFrame[reader.ReadInt32()];
        for (int k = 0; k < lone.Length; k++)
            lone[k] = new(
                Frame: reader.ReadInt64(),
                RightFrame: reader.ReadInt64(),
                Time: reader.ReadDouble(),
                readView()
            );
        return lone;
    }

    public static ObjectCost[] ReadObjectCosts(BinaryReader reader)
    {
        var costs = new ObjectCost[reader.ReadInt32()];
        foreach (ref var cost in costs.AsSpan())
        {
            double value = reader.ReadDouble();
            byte form = reader.ReadByte();
            cost = new(value, (form & IsBound) != 0) { LogOdds = (form & HasOdds) != 0 ? reader.ReadDouble() : null };
        }

        return costs;
    }

    // Indices are stored plus one, so that an unseen one is 0.
    private static void Write(ColumnWriter writer, GroupLandmark[] landmarks, int views)
    {
        int count = landmarks.Length;
        writer.Write(count);
        writer.Ids(count, k => landmarks[k].Id, usualAt: _ => 0);
        for (int view = 0; view < views; view++)
            writer.Wholes(count, k => landmarks[k].Points.Span[view] + 1);
        writer.Numbers(count, k => landmarks[k].Confidence);
        writer.Points(count, k => landmarks[k].Position);
        writer.Numbers(count, k => landmarks[k].ReprojectionError);
        writer.Wholes(count, k => landmarks[k].Outvoted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GroupLandmark[] ReadLandmarks(ColumnReader reader, int views)
    {
        int count = reader.ReadInt32();
        var ids = reader.Ids(count, usualAt: _ => 0);
        var points = new int[count * views];
        for (int view = 0; view < views; view++)
        {
            long[] column = reader.Wholes(count);
            for (int k = 0; k < count; k++)
                points[k * views + view] = (int)column[k] - 1;
        }

        double[] confidences = reader.Numbers(count);
        var positions = reader.Points(count);
        double[] errors = reader.Numbers(count);
        long[] outvoted = reader.Wholes(count);
        var landmarks = new GroupLandmark[count];
        for (int k = 0; k < count; k++)
            landmarks[k] = new(ids[k], points.AsMemory(k * views, views), confidences[k])
            {
                Position = positions[k],
                ReprojectionError = errors[k],
                Outvoted = (uint)outvoted[k],
            };
        return landmarks;
    }

    // A frame may end without them.
    private static void ReadErrors(ColumnReader reader, GroupLandmark[] landmarks)
    {
        if (reader.BaseStream.Position == reader.BaseStream.Length)
            return;
        double[] errors = reader.Numbers(landmarks.Length);
        for (int k = 0; k < errors.Length; k++)
            landmarks[k] = landmarks[k] with { Error = errors[k] };
    }

    private static void Write(ColumnWriter writer, Group[] groups, int views)
    {
        int count = groups.Length;
        writer.Write(count);
        writer.Wholes(count * views, cell => groups[cell / views].Objects[cell % views] + 1);
        writer.Wholes(count, k => groups[k].Landmarks.Count);
        writer.Numbers(count, k => groups[k].Confidence);
        writer.Points(count, k => groups[k].Position);
        writer.Numbers(count, k => groups[k].Size);
    }

    private static Group[] ReadGroups(ColumnReader reader, GroupLandmark[] landmarks, int views)
    {
        int count = reader.ReadInt32();
        int[] objects = Array.ConvertAll(reader.Counts(count * views), index => index - 1);
        int[] lengths = reader.Counts(count);
        double[] confidences = reader.Numbers(count);
        var positions = reader.Points(count);
        double[] sizes = reader.Numbers(count);
        var groups = new Group[count];
        int first = 0;
        for (int k = 0; k < count; k++)
        {
            var own = new ArraySegment<GroupLandmark>(landmarks, first, lengths[k]);
            groups[k] = new(objects[(k * views)..((k + 1) * views)], own, confidences[k])
            {
                Position = positions[k],
                Size = sizes[k],
            };
            first += lengths[k];
        }

        return groups;
    }

    private static void Write(ColumnWriter writer, PairCosts costs)
    {
        writer.Numbers(costs.OfLandmarks.Length, k => costs.OfLandmarks[k]);
        writer.Numbers(costs.OfGroups.Length, k => costs.OfGroups[k]);
        writer.Write(costs.OfObjects.Count);
        foreach (var cost in costs.OfObjects)
        {
            writer.Write(cost.Value);
            writer.Write((byte)((cost.IsBound ? IsBound : 0) | (cost.LogOdds is null ? 0 : HasOdds)));
            if (cost.LogOdds is { } odds)
                writer.Write(odds);
        }
    }
}
