using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>A learned model as the bytes of a lesson.</summary>
internal static class LearnedModelLayout
{
    // A later layout takes a new number, and still reads this one, so that stored runs can be resumed.
    public const byte Version = 1;

    // The layout of a crowd's model, for two cameras.
    public const byte CrowdVersion = 2;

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
        writer.WriteNumbers(logPrior, unit.TypicalLogSize, unit.PixelShare);
        writer.WriteList(offset.Correction, writer.Write);
        writer.WriteNumbers(offset.Scale, offset.Range);
        writer.WriteList(place.Plane, writer.Write);
        writer.WriteNumbers(place.TrueScale, place.ChanceScale);
        writer.WriteList([.. shapes.Keys.Order()], source =>
        {
            writer.Write(source);
            foreach (var feature in (FeatureModel[])[shapes[source].Scatter, shapes[source].AlongResidual])
                writer.WriteNumbers(feature.True, feature.Gap, feature.Scale, feature.TypicalCount);
            writer.Write(shapes[source].OutlierShare);
        });
    }

    private static PairModel ReadModel(BinaryReader reader)
    {
        double Next() => reader.ReadDouble();
        FeatureModel NextFeature() => new(Next(), Next(), Next(), Next());
        double logPrior = Next();
        var unit = new ErrorUnit(Next(), Next());
        var offset = new OffsetModel(reader.ReadList(Next), Next(), Next());
        var place = new PlaceModel(reader.ReadList(Next), Next(), Next());
        var shapes = reader.ReadList(() => (reader.ReadInt32(), new ShapeModel(NextFeature(), NextFeature(), Next())));
        return new(logPrior, unit, offset, place, shapes.ToDictionary());
    }

    private static void Write(BinaryWriter writer, TableSet set)
    {
        writer.Write(set.IsIdentity);
        writer.Write(set.LogBreak);
        List<Vocabulary> kinds = [.. set.LeftKinds.Union(set.RightKinds)];
        writer.WriteList(kinds, kind => writer.WriteIds(kind.Ids));
        writer.WriteList(set.Tables, table =>
        {
            writer.Write(kinds.IndexOf(table.Left));
            writer.Write(kinds.IndexOf(table.Right));
            writer.WriteList(table.Entries, entry =>
                writer.WriteNumbers(entry.Left, entry.Right, entry.Probability, entry.Bias, entry.Noise)
            );
        });
    }

    private static TableSet ReadTables(BinaryReader reader)
    {
        double Next() => reader.ReadDouble();
        bool isIdentity = reader.ReadBoolean();
        double logBreak = Next();
        var kinds = reader.ReadList(() => new Vocabulary(reader.ReadIds()));
        TableEntry NextEntry() => new((int)Next(), (int)Next(), Next(), Next(), Next());
        PointTable NextTable() => new(kinds[reader.ReadInt32()], kinds[reader.ReadInt32()], reader.ReadList(NextEntry));
        return new(reader.ReadList(NextTable), logBreak) { IsIdentity = isIdentity };
    }
}
