using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Stap.Hosting;

namespace Stap.Cli.Tests.Plugins;

public sealed class LoadingTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_plugin_with_its_own_framework_and_MathNet_runs_on_the_hosts()
    {
        var folder = Fixture.Output("Carrier");
        Assert.All(["Stap.Framework.dll", "MathNet.Numerics.dll"], file => Assert.True(File.Exists(Path.Combine(folder, file))));

        var rows = Experiment.Parse("{ trials: 2, algorithms: [carried, matched] }", ComponentCatalog.Load(folder)).Run().Rows;

        Assert.Equal("ok", rows[0].Status);
        Assert.Equal(rows[1].Value, rows[0].Value, 1e-9);
    }

    [Fact]
    public void Two_plugins_and_the_host_each_keep_their_own_version_of_a_dependency()
    {
        var catalog = ComponentCatalog.Load(Fixture.Output("Carrier"), Fixture.Output("Native"));

        Assert.Equal([13], catalog.Create<IArrayGeometry>("carrier-yaml").Positions);
        Assert.Equal([16], catalog.Create<IArrayGeometry>("native-yaml").Positions);
        Assert.True(typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version!.Major > 16);
    }

    [SkippableFact]
    public void A_native_library_under_runtimes_is_called()
    {
        var donor = Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*System.IO.Compression.Native.*")
            .FirstOrDefault();
        Repository.Require(donor is not null, "this runtime has no separate compression library to borrow");
        var folder = Fixture.CopyTo("Native", scratch["native"]);
        var native = Directory.CreateDirectory(Path.Combine(folder, NativeLibraries.Folder)).FullName;
        File.Copy(
            donor!,
            Path.Combine(
                native,
                Path.GetFileName(donor!).Replace("System.IO.Compression.Native", "checksum", StringComparison.Ordinal)
            )
        );

        Assert.Equal([unchecked((int)0xCBF43926)], ComponentCatalog.Load(folder).Create<IArrayGeometry>("native-crc").Positions);
    }

    [Theory]
    [InlineData("runtimes/linux-x64/native/libchecksum.so")]
    [InlineData("libchecksum.so.1")]
    public void The_hash_of_a_plugin_covers_its_native_libraries(string library)
    {
        var folder = Fixture.CopyTo("Tutorial", scratch["plugin"]);

        Assert.NotEqual(HashWith("one build"), HashWith("another"));
        Assert.Equal(HashWith("one build"), HashWith("one build"));

        string HashWith(string content)
        {
            scratch.Write($"plugin/{library}", content);
            return ComponentCatalog.Load(folder).Find(typeof(ISparseSolver), "iaa")!.Plugin.Hash;
        }
    }

    [Theory]
    [InlineData("a solution/src/Zoë's 雷达/bin/Release/net10.0")]
    [InlineData("a solution/src/Zoë's 雷达/bin/Release/net10.0/Tutorial.dll")]
    [InlineData("a solution/src/Zoë's 雷达/bin/Release/")]
    [InlineData("a solution/src/Zoë's 雷达/Renamed.csproj")]
    [InlineData("a solution/src/Zoë's 雷达")]
    [InlineData("a solution/src")]
    [InlineData("a solution")]
    public void A_plugin_is_found_from_its_DLL_up_to_its_solution_whatever_the_letters_of_its_path(string place)
    {
        Fixture.CopyTo("Tutorial", scratch["a solution/src/Zoë's 雷达/bin/Release/net10.0"]);
        scratch.Write("a solution/src/Zoë's 雷达/Renamed.csproj", "<Project><AssemblyName>Tutorial</AssemblyName></Project>");
        scratch.Write("a solution/All.slnx", "");
        scratch.Write("a solution/tests/Tests.csproj", "");
        Fixture.CopyTo("Tutorial", scratch["a solution/tests/bin/Release/net10.0"]);

        Assert.Contains("tapered-smi", Tool.Run("list", "--plugins", scratch[place]).Succeeded().Output);
    }

    [Fact]
    public void The_latest_build_of_a_project_is_the_one_that_loads()
    {
        scratch.Write("Tutorial.csproj", "");
        File.SetLastWriteTimeUtc(
            Path.Combine(Fixture.CopyTo("Tutorial", scratch["bin/Debug"]), "Tutorial.dll"),
            DateTime.UnixEpoch
        );
        var latest = Fixture.CopyTo("Tutorial", scratch["bin/Release"]);

        Assert.Equal(latest, ComponentCatalog.Load(scratch.Root).Find(typeof(ISparseSolver), "iaa")!.Plugin.Folder);
    }

    [Fact]
    public void A_plugin_that_is_named_twice_loads_once() =>
        Tool.Run(
                "describe",
                "iaa",
                "--plugins",
                Fixture.Output("Tutorial"),
                "--plugins",
                Path.Combine(Fixture.Output("Tutorial"), "Tutorial.dll")
            )
            .Succeeded();

    [Fact]
    public void A_project_that_is_not_built_is_refused_with_the_command_that_builds_it() =>
        List(Path.GetDirectoryName(scratch.Write("idea/Idea.csproj", ""))!).Refused("Idea.csproj is not built", "dotnet build");

    [Fact]
    public void A_missing_folder_is_refused() => List(scratch["absent"]).Refused("absent", "no such plugin folder");

    [Fact]
    public void An_empty_folder_is_refused() => List(scratch.Root).Refused(scratch.Root, "no components", "project folder");

    [Fact]
    public void A_library_with_no_components_is_refused()
    {
        File.Delete(Path.Combine(Fixture.CopyTo("Native", scratch["library"]), "Native.dll"));

        List(scratch["library"]).Refused(scratch["library"], "no components", "IStapPlugin");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    public void A_DLL_that_is_not_dotnet_is_refused(int bytesLeft)
    {
        var dll = Path.Combine(Fixture.CopyTo("Tutorial", scratch["plugin"]), "Tutorial.dll");
        File.WriteAllBytes(dll, [.. File.ReadAllBytes(dll)[..bytesLeft], .. "not an assembly"u8]);

        List(scratch["plugin"]).Refused("Tutorial.dll is not a .NET assembly", "build");
    }

    [Fact]
    public void A_missing_dependency_is_found_on_loading_though_the_host_has_another_version()
    {
        File.Delete(Path.Combine(Fixture.CopyTo("Native", scratch["plugin"]), "YamlDotNet.dll"));

        List(scratch["plugin"]).Refused("Plugin Native", "YamlDotNet.dll 16.0.0", "EnableDynamicLoading");
    }

    [Fact]
    public void A_dependency_that_nothing_can_supply_is_found_on_loading()
    {
        var folder = Fixture.CopyTo("Native", scratch["plugin"]);
        File.Delete(Path.Combine(folder, "YamlDotNet.dll"));
        AskForVersion(99, "YamlDotNet", Path.Combine(folder, "Native.dll"));

        List(folder).Refused("Plugin Native", "YamlDotNet.dll 99.0.0");
    }

    [Fact]
    public void A_missing_native_library_of_a_package_is_found_on_loading()
    {
        var manifest = Path.Combine(Fixture.CopyTo("Native", scratch["plugin"]), "Native.deps.json");
        var listed = $$"""
            "runtimeTargets": { "{{NativeLibraries.Folder}}/libchecksum.so": { "rid": "any", "assetType": "native" } }, "runtime":
            """;
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"runtime\":", listed, StringComparison.Ordinal));

        List(scratch["plugin"]).Refused("Plugin Native", "libchecksum.so", "whole output folder");
    }

    [Theory]
    [InlineData("Stap.Framework", "built for Stap.Framework 99.", "Update the program")]
    [InlineData("System.Runtime", "built for .NET 99", "Build it for net")]
    public void A_plugin_built_for_a_newer_framework_is_refused(string reference, string problem, string cure)
    {
        AskForVersion(99, reference, Path.Combine(Fixture.CopyTo("Tutorial", scratch["plugin"]), "Tutorial.dll"));

        List(scratch["plugin"]).Refused("Plugin Tutorial", problem, cure);
    }

    [Fact]
    public void A_plugin_that_cannot_load_does_not_hide_the_others_from_the_list()
    {
        scratch.Write("bad/Bad.dll", "text");
        Fixture.CopyTo("Tutorial", scratch["good"]);

        var listed = List(scratch.Root);

        listed.Refused("Bad.dll");
        Assert.Contains("tapered-smi", listed.Output);
    }

    private static Outcome List(string place) => Tool.Run("list", "--plugins", place);

    /// <summary>
    /// Writes what the compiler would have written against another major version: the first field of the reference's row.
    /// </summary>
    private static void AskForVersion(ushort major, string reference, string dll)
    {
        var bytes = File.ReadAllBytes(dll);
        using var image = new PEReader([.. bytes]);
        var metadata = image.GetMetadataReader();
        var row = metadata
            .AssemblyReferences.ToList()
            .FindIndex(each => metadata.GetString(metadata.GetAssemblyReference(each).Name) == reference);
        Assert.NotEqual(-1, row);
        var table = image.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.AssemblyRef);
        BinaryPrimitives.WriteUInt16LittleEndian(
            bytes.AsSpan(table + (row * metadata.GetTableRowSize(TableIndex.AssemblyRef))),
            major
        );
        File.WriteAllBytes(dll, bytes);
    }
}
