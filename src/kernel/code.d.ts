/** The kernel's WebAssembly in Base64. The build writes it as dist/kernel.js, known as `#kernel`. */
export declare const KERNEL_BASE64: string;
