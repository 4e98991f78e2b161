// Adds this system's machine code (ReadyToRun) to a build of stap, so that it starts sooner. On a failure nothing changes.
//   dotnet run scripts/precompile.cs -- FOLDER_OF_STAP.DLL
#:property PublishAot=false

using System.Diagnostics;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

if (args is not [var folder] || !File.Exists(Path.Combine(folder, "stap.dll")))
{
    Console.Error.WriteLine("usage: dotnet run scripts/precompile.cs -- FOLDER_OF_STAP.DLL");
    return 2;
}

var copy = Directory.CreateTempSubdirectory("stap-").FullName;
try
{
    string[] names =
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(folder, path)),
    ];
    foreach (var name in names)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(copy, name))!);
        File.Copy(Path.Combine(folder, name), Path.Combine(copy, name));
    }

    var assemblies = Array.FindAll(names, name => HoldsOnlyIL(Path.Combine(folder, name)));
    if (!Array.TrueForAll(assemblies, Compiles) || !Succeeds("dotnet", Path.Combine(copy, "stap.dll"), "list"))
    {
        return 1;
    }

    Array.ForEach(assemblies, name => File.Move(Path.Combine(copy, name), Path.Combine(folder, name), overwrite: true));
    return 0;
}
finally
{
    Directory.Delete(copy, recursive: true);
}

// No assembly assumes a vector width, so the runtime compiles the kernels for the processor that it finds. Each takes the
// generic code that it needs from others, and the runtime checks that before use, so a plugin or the runtime may be replaced.
bool Compiles(string name) =>
    Succeeds(
        Path.Combine((string)AppContext.GetData("CompilerFolder")!, OperatingSystem.IsWindows() ? "crossgen2.exe" : "crossgen2"),
        Path.Combine(folder, name),
        "--optimize",
        "--opt-cross-module:*",
        "--non-local-generics-module:*",
        "--out",
        Path.Combine(copy, name),
        "--reference",
        Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll"),
        "--reference",
        Path.Combine(folder, "*.dll")
    );

static bool HoldsOnlyIL(string path)
{
    using var image = new PEReader(File.OpenRead(path));
    return Path.GetExtension(path) == ".dll" && image.PEHeaders.CorHeader?.Flags.HasFlag(CorFlags.ILOnly) == true;
}

static bool Succeeds(string program, params string[] arguments)
{
    using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
    var output = process.StandardOutput.ReadToEnd();
    process.WaitForExit();
    Console.Error.Write(process.ExitCode == 0 ? "" : output);
    return process.ExitCode == 0;
}
