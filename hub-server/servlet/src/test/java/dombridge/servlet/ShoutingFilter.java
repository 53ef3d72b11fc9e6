package dombridge.servlet;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/** Wraps every response, and for {@code ?shout} rewrites its body in capitals. */
final class ShoutingFilter implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse any, FilterChain chain)
      throws IOException, ServletException {
    var response = (HttpServletResponse) any;
    chain.doFilter(
        request,
        new HttpServletResponseWrapper(
            request.getParameter("shout") == null ? response : new Shouting(response)));
  }

  private static final class Shouting extends HttpServletResponseWrapper {
    Shouting(HttpServletResponse response) {
      super(response);
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
      ServletOutputStream out = super.getOutputStream();
      return new ServletOutputStream() {
        @Override
        public void write(int b) throws IOException {
          out.write(Character.toUpperCase(b));
        }

        @Override
        public boolean isReady() {
          return out.isReady();
        }

        @Override
        public void setWriteListener(WriteListener listener) {
          out.setWriteListener(listener);
        }
      };
    }
  }
}
