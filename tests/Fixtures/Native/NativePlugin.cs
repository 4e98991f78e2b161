using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using YamlDotNet.Core;

namespace Stap.Fixtures;

internal sealed class NativePlugin : IStapPlugin
{
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IArrayGeometry, Checksum>("native-crc", "One sensor, at the CRC-32 of the digits 1 to 9.")
            .AddComponent<IArrayGeometry, OwnYaml>("native-yaml", "One sensor, at the major version of its YamlDotNet.");

    private sealed class Checksum : IArrayGeometry
    {
        public IReadOnlyList<int> Positions => [Crc32(0, "123456789"u8.ToArray(), 9)];

        // The runtime's own compression library under another name, so that no C compiler is needed.
        [DllImport("checksum", EntryPoint = "CompressionNative_Crc32")]
        private static extern int Crc32(int crc, byte[] bytes, int length);
    }

    private sealed class OwnYaml : IArrayGeometry
    {
        public IReadOnlyList<int> Positions => [typeof(Scanner).Assembly.GetName().Version!.Major];
    }
}
