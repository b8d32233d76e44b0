import { defineConfig } from "vitest/config";

// The timeouts only catch a hang; speed is measured in bench/.
export default defineConfig({ test: { include: ["test/**/*.test.js"], testTimeout: 120_000, hookTimeout: 120_000 } });
