namespace HotPot.Geometry;

/// <summary>
/// The pieces that learned models are stored in. Arguments are evaluated in order, so reading mirrors writing.
/// </summary>
internal static class BinaryLists
{
    public static void WriteNumbers(this BinaryWriter writer, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
            writer.Write(value);
    }

    public static Vec3 ReadVector(this BinaryReader reader) =>
        new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

    public static void WriteIds(this BinaryWriter writer, IReadOnlyList<Id> ids) =>
        writer.WriteList(ids, id => writer.Write(id.ToString()));

    public static Id[] ReadIds(this BinaryReader reader) => reader.ReadList(() => Id.Parse(reader.ReadString()));
}
