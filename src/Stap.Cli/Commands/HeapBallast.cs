namespace Stap.Cli.Commands;

/// <summary>
/// Keeps generation 0's budget at the maximum that Runtime.props sets. The collector sizes it at about twenty times what
/// survives, and gives pages back whenever it shrinks, only to fault them in again: that cost loaded SMI a sixth of its
/// time. A least budget cannot be set there, so a new array is made to survive each collection.
/// </summary>
internal sealed class HeapBallast
{
    private const int Bytes = 700_000;

    private static byte[]? survivor;

    private HeapBallast() { }

    ~HeapBallast() => Start();

    /// <summary>It lasts as long as the process.</summary>
    public static void Start()
    {
        try
        {
            Volatile.Write(ref survivor, GC.AllocateUninitializedArray<byte>(Bytes));
            GC.KeepAlive(new HeapBallast());
        }
        catch (OutOfMemoryException)
        {
            // Memory is then worth more than speed.
            survivor = null;
        }
    }
}
