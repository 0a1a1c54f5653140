namespace HotPot.Loaders.Images.Flir;

/// <summary>The bits of a JPEG-LS scan. The byte after 0xFF has only seven, so that it is no marker.</summary>
internal sealed class JpegLsBits(ArraySegment<byte> data)
{
    private int next;
    private ulong held;
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int bits)
    {
        while (count < bits)
            TakeByte();
        count -= bits;
        return (int)(held >> count & ((1UL << bits) - 1));
    }

    /// <summary>
    /// Golomb's code: the high part in unary and k low bits, or an escape and the whole value less one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadGolomb(int k, int limit, int errorBits)
    {
        int high = 0;
        while (Read(1) == 0)
            high++;
        return high < limit - errorBits - 1 ? high << k | Read(k) : Read(errorBits) + 1;
    }

    private void TakeByte()
    {
        int bits = next > 0 && data[next - 1] == 0xFF ? 7 : 8;
        if (next == data.Count || data[next] >> bits != 0)
            throw new InvalidDataException("its compressed image ends too early");
        held = held << bits | data[next];
        count += bits;
        next++;
    }
}
