using System.Reflection;
using System.Runtime.CompilerServices;
using HotPot.Host.Pipeline;
using HotPot.Host.Store;

namespace HotPot.Host;

/// <summary>
/// A short run spends most of its time being compiled. While one core reads the inputs, another compiles what comes
/// after. Nothing here touches a file or changes a result.
/// </summary>
internal static class WarmUp
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    public static void Storage() =>
        InBackground(() =>
        {
            Database.Rehearse();
            System.Security.Cryptography.SHA256.HashData([]);
            CompileLoops(
                typeof(Triangulation),
                typeof(PackedFrame),
                typeof(Summaries),
                typeof(Numbers),
                typeof(CameraView)
            );
        });

    /// <summary>Compiles the optimised loops of a plugin's assembly, which are the slowest to compile.</summary>
    public static void Plugin(IPlugin plugin) => InBackground(() => CompileLoops(plugin.GetType().Assembly.GetTypes()));

    private static void CompileLoops(params Type[] types)
    {
        foreach (var type in types)
        {
            foreach (var method in (MethodBase[])[.. type.GetConstructors(Declared), .. type.GetMethods(Declared)])
            {
                if (
                    method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization)
                    && !method.ContainsGenericParameters
                )
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }

    // A task, so that a failure stays unseen; the real work will meet it again.
    private static void InBackground(Action work)
    {
        if (Environment.ProcessorCount > 1)
            Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);
    }
}
