using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HotPot.Host.Store;

/// <summary>One camera's landmarks as bytes, laid out as docs/storage.md says.</summary>
internal static class ViewLayout
{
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
        Z = 8,
    }

    public static int LikelySize(CameraView view) =>
        view.Count * (view.Count > 0 && !double.IsNaN(view[0].Z) ? 25 : 17);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(BinaryWriter writer, CameraView view)
    {
        writer.Write(view.Objects.Count);
        foreach (var (id, memory) in view.Objects)
        {
            var points = memory.Span;
            var form = FormOf(points);
            int axes = AxesOf(form);
            var places = new double[axes * points.Length];
            for (int k = 0; k < points.Length; k++)
            {
                places[axes * k] = points[k].X;
                places[axes * k + 1] = points[k].Y;
                if (axes == 3)
                    places[axes * k + 2] = points[k].Z;
            }

            writer.Write(id.ToString());
            writer.Write(points.Length);
            writer.Write((byte)form);
            writer.Write(MemoryMarshal.AsBytes(places.AsSpan()));
            if (form is PointForm.Bare or PointForm.Z)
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
            if (!double.IsNaN(points[k].Z))
                form |= PointForm.Z;
        }

        // Among names, numbers are written as text too.
        return form.HasFlag(PointForm.NamedId) ? form & ~PointForm.NumberedId : form;
    }

    public static CameraView Read(BinaryReader reader, Camera camera)
    {
        var objects = new LandmarkSet[reader.ReadInt32()];
        for (int k = 0; k < objects.Length; k++)
            objects[k] = ReadObject(reader);
        return new(camera, objects);
    }

    private static int AxesOf(PointForm form) => form.HasFlag(PointForm.Z) ? 3 : 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LandmarkSet ReadObject(BinaryReader reader)
    {
        var objectId = Id.Parse(reader.ReadString());
        var points = new Landmark[reader.ReadInt32()];
        var form = (PointForm)reader.ReadByte();
        int axes = AxesOf(form);
        double[] places = ReadArray<double>(reader, axes * points.Length);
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

    public static T[] ReadArray<T>(BinaryReader reader, int count)
        where T : struct
    {
        var values = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
