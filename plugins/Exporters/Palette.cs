namespace HotPot.Exporters;

/// <summary>A colour for each track, from Okabe and Ito's set, which stays distinct for colour-blind readers.</summary>
internal static class Palette
{
    private static readonly int[] Colours =
    [
        0x0072B2,
        0xD55E00,
        0x009E73,
        0xCC79A7,
        0xE69F00,
        0x56B4E9,
        0x6A3D9A,
        0x8C510A,
    ];

    /// <summary>Grey for no track.</summary>
    public static (byte Red, byte Green, byte Blue) Of(int? track)
    {
        int rgb = track is { } id ? Colours[id % Colours.Length] : 0xA0A0A0;
        return ((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
    }
}
