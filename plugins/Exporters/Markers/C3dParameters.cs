using System.Runtime.InteropServices;
using System.Text;

namespace HotPot.Exporters.Markers;

/// <summary>
/// The parameter section of a C3D file: groups and their parameters, each linked to the next by its distance.
/// </summary>
internal sealed class C3dParameters
{
    public const int BlockBytes = 512;

    /// <summary>A dimension and the count of blocks are one byte each.</summary>
    public const int Most = byte.MaxValue;

    private const byte Intel = 84;
    private const sbyte Characters = -1;

    private readonly List<byte> bytes = [1, 80, 0, Intel];
    private sbyte group;

    /// <summary>The parameters that follow belong to it.</summary>
    public void Group(string name)
    {
        group++;
        Record(name, (sbyte)-group, []);
    }

    public void Words(string name, params ushort[] values) =>
        Parameter(
            name,
            sizeof(ushort),
            values.Length == 1 ? [] : [(byte)values.Length],
            MemoryMarshal.AsBytes(values.AsSpan())
        );

    public void Number(string name, double value) =>
        Parameter(name, sizeof(float), [], BitConverter.GetBytes((float)value));

    public void Text(string name, string text) =>
        Parameter(name, Characters, [(byte)text.Length], Encoding.ASCII.GetBytes(text));

    /// <summary>Over 255 go on under the name with 2, 3 and so on.</summary>
    public void Texts(string name, IEnumerable<string> texts)
    {
        const int Longest = 127;
        foreach (var (k, part) in texts.Select(Encoding.UTF8.GetBytes).Chunk(Most).Index())
        {
            int width = Math.Clamp(part.Max(text => text.Length), 1, Longest);
            byte[] padded = [.. part.SelectMany(text => text.Concat(Enumerable.Repeat((byte)' ', width)).Take(width))];
            Parameter(k == 0 ? name : $"{name}{k + 1}", Characters, [(byte)width, (byte)part.Length], padded);
        }
    }

    /// <summary>In whole blocks. A name of no length ends the section.</summary>
    public byte[] ToBlocks()
    {
        int blocks = (bytes.Count + 1) / BlockBytes + 1;
        if (blocks > Most)
            throw new InputException(
                "a track has more landmarks than C3D can name",
                "Export .trc or .trajectories.csv."
            );
        byte[] section = [.. bytes, .. new byte[blocks * BlockBytes - bytes.Count]];
        section[2] = (byte)blocks;
        return section;
    }

    private void Parameter(string name, sbyte type, byte[] dimensions, ReadOnlySpan<byte> data) =>
        Record(name, group, [(byte)type, (byte)dimensions.Length, .. dimensions, .. data]);

    // The distance counts itself, the content, and the length of an empty description.
    private void Record(string name, sbyte id, byte[] content) =>
        bytes.AddRange([
            (byte)name.Length,
            (byte)id,
            .. Encoding.ASCII.GetBytes(name),
            .. BitConverter.GetBytes((short)(content.Length + 3)),
            .. content,
            0,
        ]);
}
