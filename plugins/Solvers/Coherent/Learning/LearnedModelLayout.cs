using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// A learned model as the bytes of a lesson. Arguments are evaluated in order, so reading mirrors writing.
/// </summary>
internal static class LearnedModelLayout
{
    // A later layout takes a new number, and still reads this one, so that stored runs can be resumed.
    public const byte Version = 1;

    public static byte[] Pack(LearnedModel learned)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        Write(writer, learned.Model);
        Write(writer, learned.Tables);
        return stream.ToArray();
    }

    /// <summary>Null for a lesson in which nothing was learned.</summary>
    public static LearnedModel? Unpack(ReadOnlyMemory<byte> data)
    {
        if (data.IsEmpty)
            return null;
        using var reader = Open(data);
        var model = ReadModel(reader);
        return new(model, ReadTables(reader));
    }

    /// <summary>A reader of what follows the version.</summary>
    public static BinaryReader Open(ReadOnlyMemory<byte> data) =>
        data.Span[0] == Version
            ? new(new MemoryStream(data[1..].ToArray()))
            : throw new InputException("the run was learned by a newer HotPot", "Resume it with that version.");

    private static void Write(BinaryWriter writer, PairModel model)
    {
        var (logPrior, unit, offset, place, shapes) = model;
        Write(writer, logPrior, unit.TypicalLogSize, unit.PixelShare);
        WriteList(writer, offset.Correction, writer.Write);
        Write(writer, offset.Scale, offset.Range);
        WriteList(writer, place.Plane, writer.Write);
        Write(writer, place.TrueScale, place.ChanceScale);
        WriteList(writer, [.. shapes.Keys.Order()], source =>
        {
            writer.Write(source);
            foreach (var feature in (FeatureModel[])[shapes[source].Scatter, shapes[source].AlongResidual])
                Write(writer, feature.True, feature.Gap, feature.Scale, feature.TypicalCount);
            writer.Write(shapes[source].OutlierShare);
        });
    }

    private static PairModel ReadModel(BinaryReader reader)
    {
        double Next() => reader.ReadDouble();
        FeatureModel NextFeature() => new(Next(), Next(), Next(), Next());
        double logPrior = Next();
        var unit = new ErrorUnit(Next(), Next());
        var offset = new OffsetModel(ReadList(reader, Next), Next(), Next());
        var place = new PlaceModel(ReadList(reader, Next), Next(), Next());
        var shapes = ReadList(reader, () => (reader.ReadInt32(), new ShapeModel(NextFeature(), NextFeature(), Next())));
        return new(logPrior, unit, offset, place, shapes.ToDictionary());
    }

    private static void Write(BinaryWriter writer, TableSet set)
    {
        writer.Write(set.IsIdentity);
        writer.Write(set.LogBreak);
        List<Vocabulary> kinds = [.. set.LeftKinds.Union(set.RightKinds)];
        WriteList(writer, kinds, kind => WriteList(writer, kind.Ids, id => writer.Write(id.ToString())));
        WriteList(writer, set.Tables, table =>
        {
            writer.Write(kinds.IndexOf(table.Left));
            writer.Write(kinds.IndexOf(table.Right));
            WriteList(writer, table.Entries, entry =>
                Write(writer, entry.Left, entry.Right, entry.Probability, entry.Bias, entry.Noise)
            );
        });
    }

    private static TableSet ReadTables(BinaryReader reader)
    {
        double Next() => reader.ReadDouble();
        bool isIdentity = reader.ReadBoolean();
        double logBreak = Next();
        var kinds = ReadList(reader, () => new Vocabulary(ReadList(reader, () => Id.Parse(reader.ReadString()))));
        TableEntry NextEntry() => new((int)Next(), (int)Next(), Next(), Next(), Next());
        PointTable NextTable() =>
            new(kinds[reader.ReadInt32()], kinds[reader.ReadInt32()], ReadList(reader, NextEntry));
        return new(ReadList(reader, NextTable), logBreak) { IsIdentity = isIdentity };
    }

    private static void Write(BinaryWriter writer, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
            writer.Write(value);
    }

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(item);
    }

    private static T[] ReadList<T>(BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (int k = 0; k < items.Length; k++)
            items[k] = read();
        return items;
    }
}
