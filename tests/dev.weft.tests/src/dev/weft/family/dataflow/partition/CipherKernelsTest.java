package dev.weft.family.dataflow.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are the standards' own, or the JDK's. */
class CipherKernelsTest {
    private static String hex(DesignResult result, String output) {
        return Arrays.stream(Workspace.output(result, output).split(" "))
                .map(word -> "%08x".formatted(Long.parseLong(word)))
                .collect(Collectors.joining());
    }

    private static String words(String name, byte[] bytes) {
        return "data " + name + " = [" + HexFormat.of().formatHex(bytes).replaceAll(".{8}", "0x$0,") + "];";
    }

    private static String message(byte[] bytes) {
        return "data message = "
                + IntStream.range(0, bytes.length)
                        .mapToObj(i -> bytes[i] & 0xFF)
                        .toList() + ";";
    }

    @ParameterizedTest
    @CsvSource({"false,69c4e0d86a7b0430d8cdb78070b4c55a,4807", "true,00112233445566778899aabbccddeeff,4848"})
    void aBlockOfFips197TakesNoLongerThanPublished(String decrypt, String block, long cycles) {
        Outcome outcome = Workspace.run(new Request(Request.Stage.RUN, List.of(ExampleKernels.FOLDER))
                .withDesign("Main")
                .withParameters(Map.of("decrypt", decrypt)));
        assertEquals(List.of(), outcome.diagnostics());
        DesignResult result = outcome.results().get(0);
        assertTrue(result.verified());
        assertEquals(block, hex(result, "result"));
        assertTrue(Workspace.metric(result, "cycles") <= cycles);
    }

    @ParameterizedTest
    @ValueSource(strings = {"aes_encrypt", "aes_decrypt"})
    void aesAgreesWithTheJdk(String kernel) throws GeneralSecurityException {
        Random random = new Random(kernel.hashCode());
        byte[] key = new byte[16];
        byte[] block = new byte[16];
        random.nextBytes(key);
        random.nextBytes(block);
        Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
        cipher.init(
                kernel.endsWith("encrypt") ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"));
        DesignResult result = ExampleKernels.run("aes.weft", kernel, true, words("key", key) + words("block", block));
        assertEquals(HexFormat.of().formatHex(cipher.doFinal(block)), hex(result, "result"));
    }

    @ParameterizedTest
    @CsvSource({
        "abc,a9993e364706816aba3e25717850c26c9cd0d89d,kl",
        "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq,84983e441c3bd26ebaae4aa1f95129e5e54670f1,ilpa"
    })
    void sha1GivesTheDigestsOfFips180(String text, String digest, String mapper) throws GeneralSecurityException {
        byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
        assertEquals(
                digest,
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(bytes)));
        DesignResult result = ExampleKernels.run(
                "digests.weft", "sha1(" + bytes.length + ")", false, message(bytes) + "mapper = " + mapper + ";");
        assertEquals(digest, hex(result, "digest"));
    }

    /** Those of ARC, MODBUS and KERMIT. */
    @ParameterizedTest
    @CsvSource({"0xA001,0,0xBB3D", "0xA001,0xFFFF,0x4B37", "0x8408,0,0x2189"})
    void crc16GivesTheCheckValues(int polynomial, int start, long check) {
        DesignResult result = ExampleKernels.run(
                "digests.weft",
                "crc16(9, " + polynomial + ", " + start + ")",
                false,
                message("123456789".getBytes(StandardCharsets.US_ASCII)));
        assertEquals(check, result.outputs().get("crc").get(0));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMapperGivesTheJdksRandomNumbers(Method method) {
        int seed = 1_000_003 * method.ordinal() + 42;
        DesignResult result = ExampleKernels.run(
                "sequences.weft",
                "random_numbers(2)",
                false,
                "data seed = " + seed + "; mapper = " + method.word().name() + ";");
        Random random = new Random(seed);
        assertEquals(
                IntStream.range(0, 8)
                        .mapToObj(i -> Integer.toString(random.nextInt()))
                        .collect(Collectors.joining(" ")),
                Workspace.output(result, "numbers"));
        assertTrue(Workspace.metric(result, "largest_part") <= 16);
        assertEquals(Workspace.metric(result, "cht") - Workspace.metric(result, "pht"), Workspace.metric(result, "so"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0101", "11", "3"})
    void theAutomatonCountsOverlappingMatches(String pattern) {
        String text = "0101011132001010313";
        DesignResult result = ExampleKernels.run(
                "sequences.weft",
                "automaton(" + text.length() + ", " + pattern.length() + ")",
                false,
                "data text = " + List.of(text.split("")) + "; data pattern = " + List.of(pattern.split("")) + ";");
        assertEquals(
                IntStream.range(0, text.length())
                        .filter(i -> text.startsWith(pattern, i))
                        .count(),
                result.outputs().get("matches").get(0));
    }
}
