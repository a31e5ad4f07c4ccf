package io.softindex.proof.race;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Runs a test on a second copy of the production classes, which calls {@link Stall#step} before
 * each use of a {@code VarHandle}, a concurrent class or the medium. So the product needs no hooks,
 * and a step that is added to it is covered without anyone thinking of it.
 */
final class Stepwise implements InvocationInterceptor {
  private static final ClassLoader LOADER = new Loader();

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext unused)
      throws Throwable {
    invocation.skip();
    invoke(call.getTargetClass(), call.getExecutable());
  }

  /** Calls a method on a new instance of the copy of a test class. Only JDK types can pass. */
  static Object invoke(Class<?> testClass, Method original, Object... arguments) throws Throwable {
    Constructor<?> constructor = LOADER.loadClass(testClass.getName()).getDeclaredConstructor();
    Method method =
        LOADER
            .loadClass(original.getDeclaringClass().getName())
            .getDeclaredMethod(original.getName(), original.getParameterTypes());
    constructor.setAccessible(true);
    method.setAccessible(true);
    try {
      return method.invoke(constructor.newInstance(), arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static final class Loader extends ClassLoader {
    Loader() {
      super(Stepwise.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("io.softindex.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : define(name);
    }

    private Class<?> define(String name) throws ClassNotFoundException {
      try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (file == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] plain = file.readAllBytes();
        byte[] code = name.startsWith("io.softindex.internal.") ? withSteps(plain) : plain;
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  private static byte[] withSteps(byte[] code) {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            MethodVisitor plain = super.visitMethod(access, name, type, signature, thrown);
            return name.equals("<clinit>") ? plain : new StepMarker(plain);
          }
        };
    new ClassReader(code).accept(methods, 0);
    return writer.toByteArray();
  }

  private static final class StepMarker extends MethodVisitor {
    StepMarker(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean face) {
      boolean touchesSharedMemory =
          owner.equals("java/lang/invoke/VarHandle")
              || owner.startsWith("java/util/concurrent/")
              || owner.endsWith("/Medium");
      if (touchesSharedMemory && !name.equals("<init>")) {
        String stall = Stall.class.getName().replace('.', '/');
        super.visitMethodInsn(Opcodes.INVOKESTATIC, stall, "step", "()V", false);
      }
      super.visitMethodInsn(opcode, owner, name, type, face);
    }
  }
}
