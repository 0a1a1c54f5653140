namespace HotPot.Geometry.Transport;

/// <summary>
/// A binary heap of items by key. Unlike PriorityQueue it inlines into the search, where most of the time goes.
/// </summary>
internal sealed class MinHeap
{
    private (double Key, int Item)[] entries = new (double, int)[256];
    private int count;

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double key, int item)
    {
        if (count + 1 == entries.Length)
            Array.Resize(ref entries, 2 * entries.Length);
        var heap = entries;
        count++;
        int at = count;
        for (; at > 1 && heap[at >> 1].Key > key; at >>= 1)
            heap[at] = heap[at >> 1];
        heap[at] = (key, item);
    }

    /// <summary>Takes the least entry, if its key is under <paramref name="below"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(double below, out double key, out int item)
    {
        var heap = entries;
        (key, item) = heap[1];
        if (count == 0 || key >= below)
            return false;
        var last = heap[count];
        count--;
        int at = 1;
        for (int child = 2; child <= count; child = 2 * at)
        {
            child += heap[child + 1].Key < heap[child].Key ? 1 : 0;
            if (heap[child].Key >= last.Key)
                break;
            heap[at] = heap[child];
            at = child;
        }

        heap[at] = last;
        return true;
    }
}
