namespace HotPot.Host.Store.Layouts;

/// <summary>The summaries of a batch of frames as bytes, laid out as docs/storage.md says.</summary>
internal static class SummaryLayout
{
    public static byte[] Pack(IEnumerable<FrameSummary> summaries)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        foreach (var summary in summaries)
        {
            writer.Write(summary.Frame);
            writer.Write(summary.Objects);
            writer.Write(summary.Points);
            writer.Write(summary.Cost);
            writer.Write(summary.Confidence);
            writer.Write(summary.ReprojectionError);
            writer.Write(summary.Failed);
            writer.Write(summary.Fingerprint);
        }

        return stream.ToArray();
    }

    public static IEnumerable<FrameSummary> Unpack(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.Position < bytes.Length)
        {
            yield return new()
            {
                Frame = reader.ReadInt64(),
                Objects = reader.ReadInt32(),
                Points = reader.ReadInt32(),
                Cost = reader.ReadDouble(),
                Confidence = reader.ReadDouble(),
                ReprojectionError = reader.ReadDouble(),
                Failed = reader.ReadBoolean(),
                Fingerprint = reader.ReadUInt64(),
            };
        }
    }
}
