using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

/// <summary>The .NET tool's entry point: it hands over to the Node that the package carries.</summary>
internal static class Launcher
{
    private const int Failed = 2;

    private static int Main(string[] args)
    {
        var node = Path.Combine(AppContext.BaseDirectory, "node", OperatingSystem.IsWindows() ? "node.exe" : "node");
        string[] words = [Path.Combine(AppContext.BaseDirectory, "app", "bin", "namesake.js"), .. args];
        try
        {
            return OperatingSystem.IsWindows() ? RunToEnd(node, words) : ReplaceThisProcess(node, words);
        }
        catch (Exception error) when (error is Win32Exception or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"error: {node}: cannot start it: {error.Message}. Run namesake once as the user who installed it, or install it again.");
            return Failed;
        }
    }

    private static int RunToEnd(string program, string[] words)
    {
        // The console sends Ctrl-C to Node too, which may have a write to take back before it exits.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        using var process = Process.Start(program, words);
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Node takes over the process ID, so every signal reaches it, and only once.</summary>
    [UnsupportedOSPlatform("windows")]
    private static int ReplaceThisProcess(string program, string[] words)
    {
        LetEveryoneRun(program);
        RemoveDebuggerEndpoints();
        execv(program, [program, .. words, null]);
        throw new Win32Exception(Marshal.GetLastPInvokeError());
    }

    /// <summary>NuGet unpacks a program for its owner alone, who in a container is often not the one to run it.</summary>
    [UnsupportedOSPlatform("windows")]
    private static void LetEveryoneRun(string program)
    {
        const UnixFileMode Everyone = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        var mode = File.GetUnixFileMode(program);
        try
        {
            if (!mode.HasFlag(Everyone)) File.SetUnixFileMode(program, mode | Everyone);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On a read-only disk, its owner can still run it.
        }
    }

    /// <summary>.NET removes these when it shuts down, which it never gets to do.</summary>
    private static void RemoveDebuggerEndpoints()
    {
        var id = Environment.ProcessId;
        foreach (var pattern in new[] { $"dotnet-diagnostic-{id}-*-socket", $"clr-debug-pipe-{id}-*" })
        {
            try
            {
                foreach (var path in Directory.GetFiles(Path.GetTempPath(), pattern)) File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Another user's process had this ID before.
            }
        }
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int execv(string path, string?[] argv);
}
