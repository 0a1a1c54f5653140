using System.Runtime.CompilerServices;

namespace HotPot.Host.Store;

/// <summary>
/// Makes and packs the few figures of each frame that let a long run be drawn, searched and compared without its
/// frames.
/// </summary>
internal static class Summaries
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FrameSummary Of(FrameResult frame, PointMatch[] points)
    {
        var costs = new double[points.Length];
        var errors = new double[points.Length];
        double confidence = 0;
        ulong fingerprint = 0;
        for (int k = 0; k < points.Length; k++)
        {
            costs[k] = points[k].Cost;
            errors[k] = points[k].ReprojectionError;
            confidence += points[k].Confidence;
            var ids = frame.IdsOf(points[k]);
            fingerprint += Mix(Mix(Mix(Mix(1, ids.LeftObject), ids.LeftPoint), ids.RightObject), ids.RightPoint);
        }

        return new(
            frame.Frame,
            frame.Objects.Count,
            points.Length,
            Numbers.Median(costs.AsSpan()),
            confidence / points.Length,
            Numbers.Median(errors.AsSpan()),
            frame.Failure is not null
        )
        {
            Fingerprint = fingerprint,
        };
    }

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
            yield return new(
                reader.ReadInt64(),
                reader.ReadInt32(),
                reader.ReadInt32(),
                reader.ReadDouble(),
                reader.ReadDouble(),
                reader.ReadDouble(),
                reader.ReadBoolean()
            )
            {
                Fingerprint = reader.ReadUInt64(),
            };
        }
    }

    // Stored, so it must be the same in every process and release, which GetHashCode is not.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, Id id)
    {
        hash = (hash ^ (ulong)id.Number) * 0x9E3779B97F4A7C15;
        foreach (char c in id.Name.AsSpan())
            hash = (hash ^ c) * 0x100000001B3;
        return hash ^ (hash >> 29);
    }
}
